#pragma once

#include "viewing/conventions.h"

#include <span>
#include <string>
#include <vector>

/// The pipeline backward: the camera that took a photograph, from points whose places in it are known.
namespace frusta {

struct Sighting {
    dvec3 world;
    dvec2 pixel; ///< as CalibratedCamera counts them
};

struct Resection {
    CalibratedCamera camera;    ///< with square pixels, and its principal point in the picture's middle
    std::vector<double> errors; ///< how far each point is drawn from its pixel
    double rms = 0;
    double focal_doubt = 0; ///< the share by which errors of one pixel would change the focal length

    [[nodiscard]] double fovy() const { return 2 * glm::degrees(std::atan(camera.size.y / 2.0 / camera.K[1][1])); }
};

/// The least sum of squared errors. With `fovy`, only the pose is sought. Throws a usage error that says what to add
/// if the points cannot decide the camera.
[[nodiscard]] Resection resect(std::span<const Sighting> sightings, ivec2 size, std::optional<double> fovy = {});

/// What the user should know before trusting it, if anything.
[[nodiscard]] std::optional<std::string> doubt_about(const Resection& found);

} // namespace frusta
