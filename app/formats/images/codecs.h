#pragma once

#include "base/files.h"
#include "mesh/material.h"

#include <functional>

/// One function for each library that decodes images. Each throws an error that names the file.
namespace frusta {

struct ImageSource {
    Path name;
    std::string_view bytes;
    bool is_colour; ///< and not data, such as normals. Linear colour is encoded as sRGB

    /// Checks the size against the limits, and gives an image with room for the pixels.
    std::function<Image(std::int64_t width, std::int64_t height)> blank;
};

[[nodiscard]] Image decode_webp(const ImageSource& source);
[[nodiscard]] Image decode_tiff(const ImageSource& source);
[[nodiscard]] Image decode_exr(const ImageSource& source);

/// Gives the size to `begin`, and then each pixel to `take`, from the top left.
void read_exr(const Path& name, std::string_view bytes, const std::function<void(std::int64_t, std::int64_t)>& begin,
              const std::function<void(vec4)>& take);

/// From linear light, in which alpha has been multiplied into the colour.
[[nodiscard]] Rgba8 pixel_from_linear(dvec4 value, bool is_colour);

} // namespace frusta
