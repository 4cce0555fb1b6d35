#pragma once

#include "mesh/model.h"

#include <span>

namespace frusta {

/// Cuts a polygon of n corners, convex or not, into n - 2 triangles with the polygon's winding, and appends their
/// corner numbers to `triangles`.
void triangulate(std::span<const dvec3> polygon, std::vector<Index>& triangles);

} // namespace frusta
