#pragma once

#include "formats/reader.h"

#include <functional>
#include <map>

namespace frusta {

inline constexpr int largest_image_side = 16384;

/// PNG, JPEG, WebP, TIFF, EXR, HDR, TGA, BMP, GIF, PSD or PNM. `name` is for the error. Linear light is encoded as sRGB
/// if the image `is_colour`.
[[nodiscard]] Image decode_image(const Path& name, std::string_view bytes, Budget& budget, bool is_colour = true);
[[nodiscard]] Image read_image(const Path& file);

/// An image began well, and then could not be decoded. Its model is to be read again with Decoding::in_turn.
struct DamagedTexture : std::exception {};

/// Decodes those of a model's images that are still packed, in parallel.
void decode_images(const Model& model, Progress& progress);

/// Gathers a model's textures, each once. One that cannot be had becomes a warning and `missing_image`.
class TextureLoader {
public:
    TextureLoader(Model& model, const Source& source) : model_(model), source_(source) {}

    /// Looks from `folder` first, then from the model's.
    int from_file(const Path& folder, std::string_view reference, Map use = Map::colour);

    /// `bytes` is only called the first time for each name.
    int from_bytes(const std::string& name, const std::function<Bytes()>& bytes, Map use = Map::colour);

private:
    Model& model_;
    const Source& source_;
    std::map<std::string, std::optional<Path>> found_;
    std::map<std::string, int> known_;
};

} // namespace frusta
