#include "base/error.h"
#include "base/strings.h"
#include "formats/images/codecs.h"

#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfRgbaFile.h>

#include <cstring>

namespace frusta {
namespace {

class MemoryStream final : public Imf::IStream {
public:
    explicit MemoryStream(std::string_view bytes) : Imf::IStream("image"), bytes_(bytes) {}

    bool read(char* place, int count) override {
        if (count < 0 || at_ > bytes_.size() || static_cast<std::size_t>(count) > bytes_.size() - at_)
            throw std::runtime_error("the file is truncated");
        if (count > 0) std::memcpy(place, bytes_.data() + at_, count);
        at_ += count;
        return at_ < bytes_.size();
    }
    std::uint64_t tellg() override { return at_; }
    void seekg(std::uint64_t place) override { at_ = place; }

private:
    std::string_view bytes_;
    std::uint64_t at_ = 0;
};

/// The library allocates what a header's attributes claim to need, so their sizes are held to the file's first.
bool attributes_fit(std::string_view bytes) {
    for (bytes.remove_prefix(std::min<std::size_t>(8, bytes.size())); !bytes.empty() && bytes[0] != 0;) {
        const std::size_t type = bytes.find('\0'), end = bytes.find('\0', type + 1);
        if (type == std::string_view::npos || end == std::string_view::npos || bytes.size() < end + 5) return false;
        std::uint32_t size = 0;
        std::memcpy(&size, bytes.data() + end + 1, sizeof size);
        if (size > bytes.size() - end - 5) return false;
        bytes.remove_prefix(end + 5 + size);
    }
    return !bytes.empty();
}

} // namespace

void read_exr(const Path& name, std::string_view bytes, const std::function<void(std::int64_t, std::int64_t)>& begin,
              const std::function<void(vec4)>& take) {
    if (!attributes_fit(bytes)) throw file_error(name, "is a damaged or truncated EXR image");
    try {
        // It also sizes its tables before it is asked for anything.
        [[maybe_unused]] static const bool limited = [] {
            constexpr int longest_side = 1 << 16, longest_tile = 4096;
            Imf::Header::setMaxImageSize(longest_side, longest_side);
            Imf::Header::setMaxTileSize(longest_tile, longest_tile);
            return true;
        }();
        MemoryStream stream(bytes);
        Imf::RgbaInputFile file(stream, 0);
        if ((file.channels() & (Imf::WRITE_RGB | Imf::WRITE_Y)) == 0)
            throw file_error(name,
                             "is an EXR image without R, G and B channels; save the one layer that is the texture");
        const Imath::Box2i window = file.dataWindow();
        const std::int64_t width = std::int64_t{window.max.x} - window.min.x + 1;
        begin(width, std::int64_t{window.max.y} - window.min.y + 1);
        std::vector<Imf::Rgba> row(width);
        file.setFrameBuffer(Imf::ComputeBasePointer(row.data(), Imath::V2i(window.min.x, 0), width), 1, 0);
        for (std::int64_t y = window.min.y; y <= window.max.y; ++y) {
            file.readPixels(static_cast<int>(y));
            for (const Imf::Rgba& value : row)
                take({float{value.r}, float{value.g}, float{value.b}, float{value.a}});
        }
    } catch (const Error&) {
        throw;
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const std::logic_error&) {
        throw file_error(name, "is a damaged EXR image");
    } catch (const std::exception& error) {
        throw file_error(name,
                         "cannot be read as an EXR image: " + printable(std::string_view(error.what()).substr(0, 200)));
    }
}

Image decode_exr(const ImageSource& source) {
    Image image;
    std::size_t next = 0;
    read_exr(
        source.name, source.bytes,
        [&](std::int64_t width, std::int64_t height) { image = source.blank(width, height); },
        [&](vec4 value) { image.pixels[next++] = pixel_from_linear(value, source.is_colour); });
    return image;
}

} // namespace frusta
