#pragma once

#include "base/files.h"
#include "mesh/model.h"

#include <map>

namespace frusta {

inline constexpr int largest_image_side = 16384;

/// PNG, JPEG, TGA, BMP, GIF, PSD or PNM. `name` is for the error.
[[nodiscard]] Image decode_image(const Path& name, std::string_view bytes);
[[nodiscard]] Image read_image(const Path& file);

/// Gathers a model's textures, each once. One that cannot be had becomes a warning and the index -1.
class TextureLoader {
public:
    TextureLoader(Model& model, Path model_folder) : model_(model), model_folder_(std::move(model_folder)) {}

    /// Looks from `folder` first, then from the model's.
    int from_file(const Path& folder, std::string_view reference);
    int from_bytes(const std::string& name, std::string_view bytes);

private:
    Model& model_;
    Path model_folder_;
    std::map<std::string, int> known_;
};

} // namespace frusta
