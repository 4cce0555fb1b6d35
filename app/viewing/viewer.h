#pragma once

#include "base/math.h"

namespace frusta {

/// Decides which of two surfaces hides the other, under any matrix that ends in clip coordinates, and in the ones that
/// it starts from. Unlike centre_of_projection() it follows the depth test, which turns round if near is beyond far.
class Viewer {
public:
    explicit Viewer(const dmat4& to_clip) : place_(inverse(to_clip) * dvec4(0, 0, -1, 0)) {}

    /// The way in which window depth falls while x and y stay. It is not of unit length.
    [[nodiscard]] dvec3 direction_from(dvec3 point) const { return dvec3(place_) - place_.w * point; }

private:
    dvec4 place_; ///< a point, or with w = 0 a direction
};

} // namespace frusta
