#include "formats/images/png_text.h"

#include "base/error.h"

#include <png.h>

#include <cstring>

namespace frusta {
namespace {

struct PngReader {
    png_structp png = png_create_read_struct(
        PNG_LIBPNG_VER_STRING, nullptr, [](png_structp p, const char*) { png_longjmp(p, 1); },
        [](png_structp, const char*) {});
    png_infop info = png_create_info_struct(png);
    std::string_view rest;

    explicit PngReader(std::string_view bytes) : rest(bytes) {}
    PngReader(const PngReader&) = delete;
    PngReader& operator=(const PngReader&) = delete;
    ~PngReader() { png_destroy_read_struct(&png, &info, nullptr); }

    static void supply(png_structp png, png_bytep place, std::size_t count) {
        std::string_view& rest = *static_cast<std::string_view*>(png_get_io_ptr(png));
        if (count > rest.size()) png_error(png, "truncated");
        std::memcpy(place, rest.data(), count);
        rest.remove_prefix(count);
    }

    bool read_header() {
        if (setjmp(png_jmpbuf(png)) != 0) return false;
        png_set_read_fn(png, &rest, supply);
        png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
        png_read_info(png, info);
        return true;
    }
};

} // namespace

std::optional<std::string> scene_text_in_png(const Path& file, std::string_view bytes) {
    PngReader reader(bytes);
    if (reader.info == nullptr) throw std::bad_alloc();
    if (!reader.read_header())
        throw byte_error(file, bytes.size() - reader.rest.size(), "this PNG is damaged or truncated");
    png_textp texts = nullptr;
    const int count = png_get_text(reader.png, reader.info, &texts, nullptr);
    for (int i = 0; i < count; ++i)
        if (std::strcmp(texts[i].key, scene_chunk_keyword) == 0) return texts[i].text;
    return std::nullopt;
}

} // namespace frusta
