#pragma once

#include "formats/text/json.h"
#include "scene/files/camera_file.h"

/// NeRF's transforms.json, also as Instant NGP and Nerfstudio write it. Each frame has a matrix from OpenGL's eye
/// coordinates to the world, and pixel centres lie at halves.
namespace frusta {

inline constexpr const char* nerf_name = "transforms.json";

[[nodiscard]] bool is_nerf(std::string_view text);

struct NerfFile {
    std::vector<ImportedCamera> cameras; ///< never empty
    Path points;                         ///< the model that it names, if any
};

/// The size of a picture is the file's, or else its image's, or else `size`.
[[nodiscard]] NerfFile parse_nerf(const Path& file, std::string_view text, std::optional<ivec2> size = {});

/// Each camera's `photograph` names its image.
[[nodiscard]] std::string nerf_text(const std::vector<ImportedCamera>& cameras, const Path& folder);

/// From members called k1, p1 and so on, in OpenCV's order.
[[nodiscard]] std::vector<double> named_coefficients(const Json& json, bool fisheye, const JsonPlace& place);

} // namespace frusta
