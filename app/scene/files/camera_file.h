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
    bool distorted = false;     ///< the file gives lens distortion, which is ignored
    Path photograph;            ///< if its image was found
    std::optional<dmat4> model; ///< the model matrix that the file gives
};

/// `file` is JSON, or a COLMAP folder, or its cameras or images file. The result is never empty.
[[nodiscard]] std::vector<ImportedCamera> read_cameras(const Path& file);

[[nodiscard]] ImportedCamera parse_camera_json(const Path& file, std::string_view text);

/// What the user should know before looking through it at this scene.
[[nodiscard]] std::vector<std::string> warnings_about(const ImportedCamera& imported, const Scene& scene);

/// The files that read_cameras() may read for this name, whether they exist or not.
[[nodiscard]] std::vector<Path> camera_files(const Path& file);

/// Gives the scene the camera's view and picture size.
void look_through(Scene& scene, const CalibratedCamera& camera);

} // namespace frusta
