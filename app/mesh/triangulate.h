#pragma once

#include "mesh/mesh.h"

#include <span>

namespace frusta {

/// Cuts a polygon of n corners, convex or not, into n - 2 triangles with the polygon's winding, and appends their
/// corner numbers to `triangles`.
void triangulate(std::span<const dvec3> polygon, std::vector<Index>& triangles);

struct LoopCorner {
    std::size_t loop, corner;
};

/// Makes one polygon of an outline and the holes that follow it, by going in to each hole and back along a bridge.
[[nodiscard]] std::vector<LoopCorner> bridge_holes(std::span<const std::vector<dvec3>> loops);

} // namespace frusta
