#pragma once

#include "scene/scene.h"
#include "viewing/conventions.h"

/// Cameras as computer vision stores them: OpenCV's K, R and t in JSON, and COLMAP's models.
namespace frusta {

inline constexpr int camera_file_version = 1;

/// Throws a usage error for a parallel camera.
[[nodiscard]] std::string camera_text(const Scene& scene);
[[nodiscard]] std::string camera_text(const CalibratedCamera& camera, const dmat4& model);

/// What is wrong with a camera, or nothing.
[[nodiscard]] const char* fault_of(const CalibratedCamera& c);

struct ImportedCamera {
    std::string name; ///< of its image
    CalibratedCamera camera;
    bool distorted = false; ///< the file gives lens distortion, which is ignored
    Path photograph;        ///< if its image was found
};

inline constexpr const char* distortion_warning =
    "lens distortion is ignored, so the match is exact only with an undistorted image";

/// `file` is JSON, or a COLMAP folder, or its cameras or images file. The result is never empty.
[[nodiscard]] std::vector<ImportedCamera> read_cameras(const Path& file);

[[nodiscard]] ImportedCamera parse_camera_json(const Path& file, std::string_view text);

/// Gives the scene the camera's view and picture size.
void look_through(Scene& scene, const CalibratedCamera& camera);

} // namespace frusta
