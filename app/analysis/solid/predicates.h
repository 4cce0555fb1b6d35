#pragma once

#include "mesh/model.h"
#include "mesh/triangle.h"

namespace frusta {

/// How far a stored coordinate may be from the one that was meant: a share of its size, up to a limit, and a constant.
struct Rounding {
    double relative = 0, limit = infinity, absolute = 0;

    [[nodiscard]] dvec3 of(dvec3 point) const {
        return min(relative * abs(point), limit) + 2.3e-16 * abs(point) + absolute;
    }
};

/// That of floats if every coordinate is one, and otherwise that of doubles.
[[nodiscard]] Rounding rounding_of(const Model& model);

/// 1 if the point is in front of the triangle's plane and −1 if it is behind. It is 0 whenever the arithmetic, or the
/// rounding of the four points, could have changed the answer, so a sign is always right.
[[nodiscard]] int side_of(const Triangle& plane, dvec3 point, const Rounding& rounding);

/// Whether each passes through the inside of the other. Touching, and lying in one plane, are not crossing.
[[nodiscard]] bool triangles_cross(Triangle a, Triangle b, const Rounding& rounding);

/// These are for triangles that do not cross. The first gives a point of each.
[[nodiscard]] Segment3 nearest_between(const Triangle& a, const Triangle& b);
[[nodiscard]] bool triangles_touch(const Triangle& a, const Triangle& b, double slack);

} // namespace frusta
