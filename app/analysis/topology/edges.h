#pragma once

#include "draw/drawn_model.h"

/// What is drawn of triangles besides their faces. Each has an entry for each batch, without repeats inside a part.
namespace frusta {

inline constexpr double sharp_degrees = 31; ///< for a crease, so that a hole with twelve sides is still round

/// The sides of the faces. As `wires`, curved faces have those of their triangles.
[[nodiscard]] Task<std::vector<Elements<2>>> edges_of(const Geometry& geometry, bool wires);
/// The sharp edges and the borders.
[[nodiscard]] Task<std::vector<Elements<2>>> creases_of(const Geometry& geometry);
[[nodiscard]] Task<std::vector<Elements<1>>> corners_of(const Geometry& geometry);

} // namespace frusta
