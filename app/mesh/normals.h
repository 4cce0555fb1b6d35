#pragma once

#include "mesh/model.h"

namespace frusta {

/// Faces that meet at more than this angle keep a sharp edge between them.
inline constexpr double crease_degrees = 38;

/// Gives a normal to every triangle's vertex that has none, splitting vertices along sharp edges. Smoothing
/// crosses seams where vertices share a position; `positions_distinct` says that there are none.
void complete_normals(Model& model, bool positions_distinct);

} // namespace frusta
