#pragma once

#include "render/visibility.h"

namespace frusta {

/// What is interpolated besides the distance.
struct Varyings {
    bool smooth = false;  ///< the normal is the mesh's, where it has one, and not the triangle's
    bool turning = false; ///< how far that turns from one pixel to the next
    bool colours = false, linear = false;
    dvec4 centre_of_projection{0, 0, 0, 1};
};

/// A rectangle of pixels, as shaders/rasterized.glsl takes it. It has a picture for each sample, one above the other,
/// and then as many again of colours, if there are any. A texel is the normal in eye space, on the side that is seen
/// and longer than 1 by how far it turns, and then the distance along the view axis. It is zero where nothing is.
struct Patch {
    Rect area;
    Array<Floats> texels;
};

inline constexpr int patch_height = 32;

/// Patches that hold all that is seen in `patch_height` rows, from a row of the buffer. As with multisampling, the
/// normal and the colour are those at the pixel's centre, and the distance is the sample's own.
[[nodiscard]] std::vector<Patch> patches_of(const VisibilityBuffer& buffer, int first_row, const Sampling& sampling,
                                            const Varyings& varyings);

} // namespace frusta
