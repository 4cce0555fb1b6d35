#pragma once

#include "base/math.h"

#include <vector>

namespace frusta {

struct Segment2 {
    dvec2 from, to;
};

struct Region {
    std::vector<std::array<dvec2, 4>> pieces; ///< trapezoids, counter-clockwise
    double area = 0, perimeter = 0;
};

/// The part of the plane that closed loops wind around. They may touch, cross and hold holes, and their segments may
/// come in any order. Gaps and slivers narrower than `tolerance` do not count.
[[nodiscard]] Region region_inside(const std::vector<Segment2>& segments, double tolerance);

} // namespace frusta
