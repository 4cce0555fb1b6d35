#include "formats/images/radiance.h"

#include "base/error.h"
#include "base/strings.h"
#include "formats/images/codecs.h"
#include "formats/text/text.h"

#include <fmt/format.h>

namespace frusta {
namespace {

/// Takes the pixels in order, and averages blocks of them.
class RadianceSink {
public:
    explicit RadianceSink(const Path& name) : name_(name) {}

    void begin(std::int64_t width, std::int64_t height) {
        constexpr std::int64_t longest_side = 32768, longest_kept = 4096;
        if (width < 1 || height < 1 || std::max(width, height) > longest_side)
            throw file_error(
                name_, fmt::format("is {}×{} pixels, but a side must be from 1 to {}", width, height, longest_side));
        size_ = ivec2(width, height);
        block_ = static_cast<int>((std::max(width, height) - 1) / longest_kept + 1);
        map.size = (size_ - 1) / block_ + 1;
    }

    void take(vec3 value) {
        constexpr float brightest = 65504; // the largest half float, which is what OpenEXR hands over
        const ivec2 cell = at_ / block_, extent = min(size_ - cell * block_, block_);
        // It grows as the rows arrive, so a header alone cannot take the memory.
        if (at_.x == 0) map.pixels.resize(static_cast<std::size_t>(cell.y + 1) * map.size.x, vec3(0));
        if (!any(isnan(value)))
            map.pixels[static_cast<std::size_t>(cell.y) * map.size.x + cell.x] +=
                clamp(value, 0.0F, std::isinf(length(value)) ? brightest : 1e15F) /
                static_cast<float>(extent.x * extent.y);
        at_ = at_.x + 1 < size_.x ? at_ + ivec2(1, 0) : ivec2(0, at_.y + 1);
    }

    RadianceMap map;

private:
    const Path& name_;
    ivec2 size_{}, at_{0};
    int block_ = 1;
};

/// Ward's RGBE ("Real pixels", Graphics Gems II). stb_image reads it too, but takes the end of a cut file for zeros and
/// can loop on them for ever.
class RgbeReader {
public:
    RgbeReader(const Path& name, std::string_view bytes) : name_(name), bytes_(bytes) {}

    void read(RadianceSink& sink) {
        for (std::string_view line = next_line(); !line.empty(); line = next_line())
            if (line.starts_with("FORMAT=") && line != "FORMAT=32-bit_rle_rgbe")
                throw file_error(name_, "holds " + excerpt(line.substr(7)) + ", which is not read; save it as RGB");
        const auto words = split(next_line(), ' ');
        if (words.size() != 4 || words[0] != "-Y" || words[2] != "+X")
            throw byte_error(name_, at_,
                             "only rows from the top left are read, which a header gives as -Y height +X width");
        const std::int64_t height = parse_integer(words[1]).value_or(0), width = parse_integer(words[3]).value_or(0);
        sink.begin(width, height);
        std::vector<Rgba8> row(width);
        for (std::int64_t y = 0; y < height; ++y) {
            read_row(row);
            for (const Rgba8 pixel : row)
                sink.take(pixel.a == 0 ? vec3(0) : vec3(pixel) * std::ldexp(1.0F, pixel.a - 128 - 8));
        }
    }

private:
    std::uint8_t next() {
        if (at_ == bytes_.size()) throw byte_error(name_, at_, "the file is truncated");
        return bytes_[at_++];
    }

    std::string_view next_line() {
        const std::size_t start = at_;
        while (next() != '\n') {
        }
        return trimmed(bytes_.substr(start, at_ - start));
    }

    /// A packed row begins 2, 2 and its length, and then has each of the four channels in runs.
    void read_row(std::vector<Rgba8>& row) {
        const Rgba8 start{next(), next(), next(), next()};
        if (start.r != 2 || start.g != 2 || start.b >= 128 || row.size() < 8) {
            row[0] = start;
            for (Rgba8& pixel : std::span(row).subspan(1))
                pixel = Rgba8{next(), next(), next(), next()};
            return;
        }
        for (int channel = 0; channel < 4; ++channel)
            for (std::size_t x = 0; x < row.size();) {
                const std::size_t code = next(), count = code > 128 ? code - 128 : code;
                if (count == 0 || count > row.size() - x)
                    throw byte_error(name_, at_, "the file is damaged: a run does not fit its row");
                for (std::size_t i = 0; i < count; ++i, ++x)
                    row[x][channel] = code > 128 && i > 0 ? row[x - 1][channel] : next();
            }
    }

    const Path& name_;
    std::string_view bytes_;
    std::size_t at_ = 0;
};

} // namespace

std::string hdr_bytes(const RadianceMap& map) {
    std::string bytes = fmt::format("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {} +X {}\n", map.size.y, map.size.x);
    for (const vec3 light : map.pixels) {
        // The three share the exponent of the greatest, which is stored with 128 added.
        int exponent = 0;
        const bool lit = std::frexp(std::max({light.r, light.g, light.b, 0.0F}), &exponent) > 0 && exponent > -128;
        const glm::ivec4 stored(min(max(light, 0.0F) * std::ldexp(256.0F, -exponent) + 0.5F, 255.0F),
                                std::min(exponent + 128, 255));
        for (int i = 0; i < 4; ++i)
            bytes += static_cast<char>(lit ? stored[i] : 0);
    }
    return bytes;
}

RadianceMap decode_radiance(const Path& name, std::string_view bytes) {
    RadianceSink sink(name);
    if (bytes.starts_with("v/1\1"))
        read_exr(
            name, bytes, [&](std::int64_t width, std::int64_t height) { sink.begin(width, height); },
            [&](vec4 value) { sink.take(value); });
    else if (bytes.starts_with("#?"))
        RgbeReader(name, bytes).read(sink);
    else
        throw file_error(name, bytes.empty() ? "the file is empty"
                                             : "this is no HDR or EXR picture, which an environment must be");
    return std::move(sink.map);
}

} // namespace frusta
