#pragma once

#include "base/math.h"

namespace frusta {

/// Tells where boxes lie against the four sides of a view.
class ViewCuller {
public:
    explicit ViewCuller(const dmat4& to_clip) {
        const dmat4 rows = transpose(to_clip);
        sides_ = {rows[3] + rows[0], rows[3] - rows[0], rows[3] + rows[1], rows[3] - rows[1]};
    }

    [[nodiscard]] bool misses(const Box& box) const { return any_outside(box.max, box.min); }
    [[nodiscard]] bool holds(const Box& box) const { return !any_outside(box.min, box.max); }

private:
    /// For each side, the corner takes after `inward` along the axes that lead into the view.
    [[nodiscard]] bool any_outside(const dvec3& inward, const dvec3& other) const {
        bool found = false;
        for (const dvec4& side : sides_)
            found = found || side.x * (side.x > 0 ? inward.x : other.x) + side.y * (side.y > 0 ? inward.y : other.y) +
                                     side.z * (side.z > 0 ? inward.z : other.z) + side.w <
                                 0;
        return found;
    }

    std::array<dvec4, 4> sides_{};
};

} // namespace frusta
