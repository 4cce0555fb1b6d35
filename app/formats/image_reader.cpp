#include "formats/image_reader.h"

#include "base/error.h"
#include "formats/encoding.h"
#include "formats/side_files.h"

#include <fmt/format.h>
#include <stb_image.h>

#include <climits>
#include <cstring>
#include <memory>

namespace frusta {

Image decode_image(const Path& name, std::string_view bytes) {
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const int length = static_cast<int>(std::min<std::size_t>(bytes.size(), INT_MAX));
    Image image;
    int channels = 0;
    if (stbi_info_from_memory(data, length, &image.size.x, &image.size.y, &channels) == 0)
        throw file_error(name, "is not a PNG, JPEG, TGA, BMP, GIF, PSD or PNM image");
    if (image.size.x > largest_image_side || image.size.y > largest_image_side)
        throw file_error(name, fmt::format("is {}×{} pixels, past the limit of {} a side", image.size.x, image.size.y,
                                           largest_image_side));
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(data, length, &image.size.x, &image.size.y, &channels, 4), stbi_image_free);
    if (!pixels || image.size.x <= 0 || image.size.y <= 0) throw file_error(name, "is a damaged or truncated image");
    image.pixels.resize(static_cast<std::size_t>(image.size.x) * image.size.y);
    std::memcpy(image.pixels.data(), pixels.get(), image.pixels.size() * sizeof(Rgba8));
    return image;
}

Image read_image(const Path& file) {
    return decode_image(file, InputFile(file).bytes());
}

int TextureLoader::from_file(const Path& folder, std::string_view reference) {
    const auto [asked, fresh] = known_.try_emplace(fmt::format("{}\n{}", folder.string(), reference), -1);
    if (!fresh) return asked->second;
    auto file = find_side_file(folder, reference);
    if (!file && folder != model_folder_) file = find_side_file(model_folder_, reference);
    try {
        if (!file) throw file_error(name_in_utf8(reference), "was not found; put it beside the model");
        model_.side_files.push_back(*file);
        asked->second = from_bytes(file->lexically_normal().string(), InputFile(*file).bytes());
    } catch (const Error& error) {
        model_.warn(fmt::format("texture {}", error.what()));
    }
    return asked->second;
}

int TextureLoader::from_bytes(const std::string& name, std::string_view bytes) {
    const auto [entry, fresh] = known_.try_emplace(name, -1);
    if (!fresh) return entry->second;
    try {
        model_.images.push_back(decode_image(name, bytes));
        entry->second = static_cast<int>(model_.images.size() - 1);
    } catch (const Error& error) {
        model_.warn(fmt::format("texture {}", error.what()));
    }
    return entry->second;
}

} // namespace frusta
