#include "base/error.h"
#include "formats/images/codecs.h"

#include <webp/decode.h>

namespace frusta {

Image decode_webp(const ImageSource& source) {
    const auto* data = reinterpret_cast<const std::uint8_t*>(source.bytes.data());
    WebPBitstreamFeatures features{};
    if (WebPGetFeatures(data, source.bytes.size(), &features) == VP8_STATUS_OK) {
        if (features.has_animation != 0)
            throw file_error(source.name, "is an animated WebP, which is not read; save one frame");
        Image image = source.blank(features.width, features.height);
        if (WebPDecodeRGBAInto(data, source.bytes.size(), &image.pixels[0].r, image.pixels.size() * sizeof(Rgba8),
                               4 * features.width) != nullptr)
            return image;
    }
    throw file_error(source.name, "is a damaged or truncated WebP image");
}

} // namespace frusta
