#include "draw/palette.h"

namespace frusta {
namespace {

Colour rgb(unsigned hex) {
    return vec4(hex >> 16, hex >> 8 & 255, hex & 255, 255) / 255.0F;
}

} // namespace

Palette palette_on(Rgba8 colour) {
    const Colour background = vec4(colour) / 255.0F;
    if (dot(vec3(background), vec3(0.3F, 0.6F, 0.1F)) < 0.5F)
        return {background,
                rgb(0xE8EAEE),
                rgb(0x959CAA),
                rgb(0x4CC2CE),
                rgb(0xFFC857),
                rgb(0xC59BFF),
                {rgb(0xF2665E), rgb(0x6FCF74), rgb(0x62A4FF)},
                true};
    return {background,
            rgb(0x1C2028),
            rgb(0x646C7A),
            rgb(0x0B7F8C),
            rgb(0xB26A00),
            rgb(0x7B3FD4),
            {rgb(0xD02F27), rgb(0x22872F), rgb(0x1F63D6)},
            false};
}

} // namespace frusta
