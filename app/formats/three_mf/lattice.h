#pragma once

#include "formats/three_mf/document.h"

namespace frusta::three_mf {

/// Turns an object's beams and balls into closed shells of triangles, with their true normals. The shells overlap where
/// they meet. The vertices go into `mesh`, and `add_triangle` gets the corners and the paint of each triangle.
void build_lattice(const Object& object, const Document& document, Budget& budget, Model& model, Mesh& mesh,
                   const std::function<void(std::array<Index, 3>, const Paint&)>& add_triangle);

} // namespace frusta::three_mf
