#pragma once

#include "formats/reader.h"

namespace frusta {

/// Leaves out the vertices whose position is not finite, with all their values. It gives their number.
std::size_t drop_unseen(Mesh& mesh);

/// Three fields, as a vector for each vertex.
[[nodiscard]] Array<dvec3> vectors_from(const Field& x, const Field& y, const Field& z);

/// Takes three fields out of a mesh's list and makes them its normals, if it has all of them.
void take_normals(Mesh& mesh, const std::array<const char*, 3>& names);

} // namespace frusta
