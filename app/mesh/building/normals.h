#pragma once

#include "mesh/mesh.h"

namespace frusta {

/// Faces that meet at more than this angle keep a sharp edge between them.
inline constexpr double crease_degrees = 38;

/// Gives a normal to every triangle's vertex that has none, splitting vertices along sharp edges. Smoothing
/// crosses seams where vertices share a position; `positions_distinct` says that there are none.
void complete_normals(Mesh& mesh, bool positions_distinct, double crease = crease_degrees);

} // namespace frusta
