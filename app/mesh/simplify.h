#pragma once

#include "base/progress.h"
#include "mesh/mesh.h"

namespace frusta {

/// Fewer triangles and points over a mesh's own vertices, to draw while the user drags.
struct Coarse {
    Elements<3> triangles;
    Elements<1> points;
};

/// The most triangles, and the most points, at each level from 1.
inline constexpr std::array<std::size_t, 3> coarse_sizes{400'000, 100'000, 30'000};

/// One for each of those sizes, of which the mesh gets this `share`. A mesh that is small enough already is copied.
[[nodiscard]] std::vector<Coarse> simplify(const Mesh& mesh, double share, Progress& progress);

} // namespace frusta
