#pragma once

#include "scene/scene.h"
#include "viewing/conventions.h"
#include "viewing/resection.h"

/// Cameras as computer vision stores them: OpenCV's K, R and t in JSON, and COLMAP's models.
namespace frusta {

/// Version 2 has distortion. A camera without any is still written as version 1.
inline constexpr int camera_file_version = 2;

/// Throws a usage error for a parallel camera.
[[nodiscard]] std::string camera_text(const Scene& scene);
[[nodiscard]] std::string camera_text(const CalibratedCamera& camera, const dmat4& model);

/// What is wrong with a camera, or nothing.
[[nodiscard]] const char* fault_of(const CalibratedCamera& c);

struct ImportedCamera {
    std::string name; ///< of its image
    CalibratedCamera camera;
    bool distorted = false;            ///< the file gives lens distortion
    std::string lens_fault;            ///< why that cannot be applied
    Path photograph;                   ///< if its image was found
    std::optional<dmat4> model;        ///< the model matrix that the file gives
    std::vector<Sighting> sightings;   ///< of a reconstruction's points
    std::vector<std::int64_t> sighted; ///< their numbers, until those have been read
};

/// `file` is OpenCV's or NeRF's JSON, or a COLMAP folder, or its cameras or images file. The result is never empty.
/// `size` is for a NeRF file that gives none, and whose images are not found.
[[nodiscard]] std::vector<ImportedCamera> read_cameras(const Path& file, std::optional<ivec2> size = {});

[[nodiscard]] ImportedCamera parse_camera_json(const Path& file, std::string_view text);

/// What the user should know before looking through it at this scene.
[[nodiscard]] std::vector<std::string> warnings_about(const ImportedCamera& imported, const Scene& scene,
                                                      bool with_distortion);

/// The files that read_cameras() may read for this name, whether they exist or not.
[[nodiscard]] std::vector<Path> camera_files(const Path& file);

/// Without `with_distortion` it is a pinhole. With it, it throws if the lens is of no kind that can be drawn.
[[nodiscard]] CalibratedCamera camera_of(const ImportedCamera& imported, bool with_distortion);

/// Gives the scene the camera's view, lens and picture size.
void look_through(Scene& scene, const CalibratedCamera& camera);

} // namespace frusta
