#include "formats/images/image_reader.h"

#include "base/parallel.h"
#include "formats/images/codecs.h"
#include "formats/text/encoding.h"

#include <fmt/format.h>
#include <glm/gtc/color_space.hpp>
#include <stb_image.h>

#include <climits>
#include <cstring>
#include <memory>

namespace frusta {
namespace {

using namespace std::string_view_literals;

Image decode_with_stb(const ImageSource& source) {
    const auto* data = reinterpret_cast<const stbi_uc*>(source.bytes.data());
    const int length = static_cast<int>(std::min<std::size_t>(source.bytes.size(), INT_MAX));
    ivec2 size;
    int channels = 0;
    const bool known = source.bytes.starts_with("\x89PNG") || source.bytes.starts_with("\xFF\xD8");
    const auto failure = [&] {
        const std::string_view why = stbi_failure_reason() != nullptr ? stbi_failure_reason() : "";
        return file_error(source.name, why == "outofmem" ? "is too large for the memory that there is"
                                       : why.starts_with("only") || why.starts_with("unsupported")
                                           ? "is of a kind that is not read; save it as a plain PNG or JPEG"
                                           : "is a damaged or truncated image");
    };
    if (stbi_info_from_memory(data, length, &size.x, &size.y, &channels) == 0)
        throw known
            ? file_error(source.name, "is damaged, or a kind of PNG or JPEG that is not read; save it again")
            : file_error(source.name, "is not a PNG, JPEG, WebP, TIFF, EXR, HDR, TGA, BMP, GIF, PSD or PNM image");
    Image image = source.blank(size.x, std::abs(size.y));
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(data, length, &size.x, &size.y, &channels, 4), stbi_image_free);
    if (!pixels || size != image.size) throw failure();
    std::memcpy(image.pixels.data(), pixels.get(), image.pixels.size() * sizeof(Rgba8));
    return image;
}

} // namespace

Rgba8 pixel_from_linear(dvec4 value, bool is_colour) {
    if (any(isnan(value))) return {0, 0, 0, 255};
    const dvec3 colour = clamp(value.a > 0 && value.a < 1 ? dvec3(value) / value.a : dvec3(value), 0.0, 1.0);
    return to_rgba8({is_colour ? convertLinearToSRGB(colour) : colour, value.a});
}

namespace {

/// `take_size` hears of the size before any pixel is decoded.
Image decode_any(const Path& name, std::string_view bytes, bool is_colour,
                 const std::function<void(ivec2)>& take_size) {
    const auto blank = [&](std::int64_t width, std::int64_t height) {
        if (width <= 0 || height <= 0) throw file_error(name, "is a damaged image: it has no pixels");
        if (width > largest_image_side || height > largest_image_side)
            throw file_error(name, fmt::format("is too large: {}×{} pixels are past the limit of {} a side", width,
                                               height, largest_image_side));
        take_size({width, height});
        return Image{ivec2(width, height), Array<Rgba8>(width * height)};
    };
    const ImageSource source{name, bytes, is_colour, blank};
    if (bytes.empty()) throw file_error(name, "is empty");
    if (bytes.starts_with("RIFF") && bytes.substr(0, 12).ends_with("WEBP")) return decode_webp(source);
    if (bytes.starts_with("v/1\1")) return decode_exr(source);
    for (const std::string_view magic : {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv})
        if (bytes.starts_with(magic)) return decode_tiff(source);
    for (const auto& [magic, kind] :
         {std::pair("\xABKTX"sv, "a KTX texture"), {"DDS "sv, "a DDS texture"}, {"sB\x13\0"sv, "a Basis texture"}})
        if (bytes.starts_with(magic))
            throw file_error(
                name, fmt::format("is {}, which is not read; export the model with PNG, JPEG or WebP textures", kind));
    if (bytes.substr(0, 8).ends_with("ftyp"))
        throw file_error(name, "is an AVIF or HEIF image, which is not read; save it as PNG, JPEG or WebP");
    if (bytes.starts_with("version https://git-lfs"))
        throw file_error(name, "is a Git LFS pointer; run 'git lfs pull' to fetch it");
    return decode_with_stb(source);
}

void pay_for(ivec2 size, Budget& budget) {
    budget.spend(1.0 * size.x * size.y * sizeof(Rgba8));
}

/// Its decoder is stopped as soon as it has read the header.
Texture::Packed still_packed(const std::string& name, std::string_view bytes, Budget& budget, bool is_colour) {
    struct Measured {};
    ivec2 size{};
    try {
        decode_any(name, bytes, is_colour, [&](ivec2 found) {
            size = found;
            throw Measured();
        });
    } catch (const Measured&) {
        pay_for(size, budget);
    }
    return {name, std::string(bytes), is_colour, size};
}

} // namespace

Image decode_image(const Path& name, std::string_view bytes, Budget& budget, bool is_colour) {
    return decode_any(name, bytes, is_colour, [&](ivec2 size) { pay_for(size, budget); });
}

void decode_images(const Model& model, Progress& progress) {
    const auto decode = [](const Texture::Packed& packed) {
        return decode_any(packed.name, packed.bytes, packed.is_colour, [](ivec2) {});
    };
    const std::size_t count = model.images.size();
    share_out(count, most_threads(), [&](std::size_t i) {
        progress.report(0.8 + 0.2 * static_cast<double>(i) / static_cast<double>(count));
        try {
            model.images[i]->unpack(decode);
        } catch (const Error&) {
            throw DamagedTexture();
        }
    });
}

Image read_image(const Path& file) {
    Budget budget(file);
    return decode_image(file, Disk(budget).read(file).view, budget);
}

int TextureLoader::from_file(const Path& folder, std::string_view reference, Map use) {
    const auto [entry, fresh] = found_.try_emplace(fmt::format("{}\n{}", folder.string(), reference));
    std::optional<Path>& file = entry->second;
    if (fresh) file = source_.store.find(folder, reference);
    if (fresh && !file && folder != source_.folder()) file = source_.store.find(source_.folder(), reference);
    if (file)
        return from_bytes(
            file->lexically_normal().string(), [&] { return source_.store.read(*file); }, use);
    model_.warn(fmt::format("texture {}: was not found; put it beside the model", name_in_utf8(reference)));
    return missing_image;
}

int TextureLoader::from_bytes(const std::string& name, const std::function<Bytes()>& bytes, Map use) {
    const auto [entry, fresh] = known_.try_emplace(name, missing_image);
    if (!fresh) return entry->second;
    try {
        const Bytes stored = bytes();
        model_.images.push_back(
            source_.options.decoding == Decoding::in_turn
                ? std::make_shared<Texture>(decode_image(name, stored.view, source_.budget, is_colour(use)))
                : std::make_shared<Texture>(still_packed(name, stored.view, source_.budget, is_colour(use))));
        entry->second = static_cast<int>(model_.images.size() - 1);
    } catch (const Error& error) {
        model_.warn(fmt::format("texture {}", error.what()));
    }
    return entry->second;
}

} // namespace frusta
