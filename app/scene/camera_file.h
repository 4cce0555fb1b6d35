#pragma once

#include "scene/scene.h"
#include "viewing/conventions.h"

/// Cameras as computer vision stores them: OpenCV's K, R and t in JSON, and COLMAP's text model.
namespace frusta {

inline constexpr int camera_file_version = 1;

/// Throws a usage error for a parallel camera.
[[nodiscard]] std::string camera_text(const Scene& scene);

struct ImportedCamera {
    std::string name; ///< of its image
    CalibratedCamera camera;
    bool distorted = false; ///< the file gives lens distortion, which is ignored
    Path photograph;        ///< if its image was found
};

inline constexpr const char* distortion_warning =
    "lens distortion is ignored, so the match is exact only with an undistorted image";

/// `file` is JSON, or a COLMAP folder, or its cameras.txt or images.txt. The result is never empty.
[[nodiscard]] std::vector<ImportedCamera> read_cameras(const Path& file);

[[nodiscard]] ImportedCamera parse_camera_json(const Path& file, std::string_view text);
[[nodiscard]] std::vector<ImportedCamera> parse_colmap(const Path& folder, std::string_view cameras_text,
                                                       std::string_view images_text);

/// Gives the scene the camera's view and picture size.
void look_through(Scene& scene, const CalibratedCamera& camera);

} // namespace frusta
