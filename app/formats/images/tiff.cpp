#include "base/error.h"
#include "base/strings.h"
#include "formats/images/codecs.h"

#include <tiffio.h>

#include <cstring>
#include <memory>

namespace frusta {
namespace {

struct TiffBytes {
    std::string_view bytes;
    toff_t at = 0;

    static TiffBytes& of(thandle_t handle) { return *static_cast<TiffBytes*>(handle); }
};

TIFF* open_in_memory(TiffBytes& cursor) {
    [[maybe_unused]] static const bool silenced = (TIFFSetErrorHandler(nullptr), TIFFSetWarningHandler(nullptr), true);
    const auto read = [](thandle_t handle, void* place, tmsize_t size) {
        TiffBytes& c = TiffBytes::of(handle);
        const std::string_view piece = c.bytes.substr(std::min<toff_t>(c.at, c.bytes.size()), size);
        if (!piece.empty()) std::memcpy(place, piece.data(), piece.size());
        c.at += piece.size();
        return static_cast<tmsize_t>(piece.size());
    };
    const auto seek = [](thandle_t handle, toff_t offset, int from) {
        TiffBytes& c = TiffBytes::of(handle);
        return c.at = offset + (from == SEEK_CUR ? c.at : from == SEEK_END ? c.bytes.size() : 0);
    };
    return TIFFClientOpen(
        "image", "rm", &cursor, read, [](thandle_t, void*, tmsize_t) { return tmsize_t{-1}; }, seek,
        [](thandle_t) { return 0; }, [](thandle_t handle) { return toff_t{TiffBytes::of(handle).bytes.size()}; },
        nullptr, nullptr);
}

template <class T>
T field(TIFF* tiff, std::uint32_t tag) {
    T value{};
    TIFFGetFieldDefaulted(tiff, tag, &value);
    return value;
}

/// Rows of 32-bit floats, which the library's own conversion does not take.
bool read_floats(TIFF* tiff, Image& image, bool is_colour) {
    const std::size_t channels = field<std::uint16_t>(tiff, TIFFTAG_SAMPLESPERPIXEL);
    if (channels == 0 || channels > 4 || TIFFScanlineSize64(tiff) != channels * image.size.x * sizeof(float))
        return false;
    std::vector<float> row(channels * image.size.x);
    auto pixel = image.pixels.begin();
    for (int y = 0; y < image.size.y; ++y) {
        if (TIFFReadScanline(tiff, row.data(), y, 0) != 1) return false;
        for (const float* at = row.data(); at != row.data() + row.size(); at += channels)
            *pixel++ = pixel_from_linear(
                {channels < 3 ? dvec3(at[0]) : dvec3(at[0], at[1], at[2]), channels % 2 == 0 ? at[channels - 1] : 1},
                is_colour);
    }
    return true;
}

} // namespace

Image decode_tiff(const ImageSource& source) {
    TiffBytes cursor{source.bytes};
    const std::unique_ptr<TIFF, void (*)(TIFF*)> owner(open_in_memory(cursor), TIFFClose);
    TIFF* tiff = owner.get();
    const Error damaged = file_error(source.name, "is a damaged or truncated TIFF image");
    if (tiff == nullptr) throw Error(damaged);
    Image image =
        source.blank(field<std::uint32_t>(tiff, TIFFTAG_IMAGEWIDTH), field<std::uint32_t>(tiff, TIFFTAG_IMAGELENGTH));
    constexpr std::uint64_t small_piece = 64 << 20;
    if ((TIFFIsTiled(tiff) != 0 ? TIFFTileSize64(tiff) : TIFFStripSize64(tiff)) >
        small_piece + 16 * image.pixels.size())
        throw Error(damaged);
    if (field<std::uint16_t>(tiff, TIFFTAG_SAMPLEFORMAT) == SAMPLEFORMAT_IEEEFP &&
        field<std::uint16_t>(tiff, TIFFTAG_BITSPERSAMPLE) == 32 && read_floats(tiff, image, source.is_colour))
        return image;
    if (std::array<char, 1024> why{}; TIFFRGBAImageOK(tiff, why.data()) == 0)
        throw file_error(source.name,
                         "is a kind of TIFF image that is not read; save it as PNG. " + printable(why.data()));
    if (TIFFReadRGBAImageOriented(tiff, image.size.x, image.size.y,
                                  reinterpret_cast<std::uint32_t*>(image.pixels.data()), ORIENTATION_TOPLEFT, 1) == 0)
        throw Error(damaged);
    // The library multiplies colour by alpha, except in grey images.
    if (field<std::uint16_t>(tiff, TIFFTAG_SAMPLESPERPIXEL) > 2)
        for (Rgba8& pixel : image.pixels)
            if (pixel.a > 0 && pixel.a < 255)
                pixel = {min((glm::ivec3(pixel) * 255 + pixel.a / 2) / int{pixel.a}, 255), pixel.a};
    return image;
}

} // namespace frusta
