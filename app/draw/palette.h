#pragma once

#include "mesh/material.h"

namespace frusta {

/// sRGB with straight alpha.
using Colour = vec4;

[[nodiscard]] inline Colour faded(Colour colour, double opacity) {
    return {vec3(colour), colour.a * opacity};
}

/// The colours of lines and labels, chosen to stand out from a background.
struct Palette {
    Colour background, text, faint, accent, gold, violet;
    std::array<Colour, 3> axis; ///< x, y and z are always red, green and blue
    bool dark;

    [[nodiscard]] Colour red() const { return axis[0]; }
    [[nodiscard]] Colour green() const { return axis[1]; }
    [[nodiscard]] Colour blue() const { return axis[2]; }
};

[[nodiscard]] Palette palette_on(Rgba8 colour);

} // namespace frusta
