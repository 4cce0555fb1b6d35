#pragma once

#include "base/math.h"

/// From a triangle's corners in the window to its pixels, and to the values at them.
namespace frusta {

using Corners2 = std::array<dvec2, 3>;

/// Twice the signed area of a, b and the point: positive if the point is to the left of the edge from a to b.
[[nodiscard]] double edge_function(dvec2 a, dvec2 b, dvec2 point);

/// Each corner's weight at a point: the share of the triangle's area that lies opposite it. They add up to 1.
[[nodiscard]] dvec3 barycentric(const Corners2& corners, dvec2 point);

/// A point on an edge counts only if that is a top edge or a left one, so two triangles never both have it.
[[nodiscard]] bool covers(Corners2 corners, dvec2 point);

/// The weights on the surface, from those in the window and each corner's clip w.
[[nodiscard]] dvec3 perspective_correct(dvec3 weights, dvec3 w);

} // namespace frusta
