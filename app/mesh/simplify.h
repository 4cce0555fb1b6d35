#pragma once

#include "mesh/batches.h"

namespace frusta {

/// Fewer triangles and points over a mesh's own vertices, to draw while the user drags.
struct Coarse {
    Elements<3> triangles;
    Elements<1> points;

    [[nodiscard]] std::size_t bytes() const { return bytes_in(triangles, points); }
};

/// The most triangles, and the most points, at each level from 1.
inline constexpr std::array<std::size_t, 3> coarse_sizes{400'000, 100'000, 30'000};

struct Simplified {
    std::shared_ptr<const Batches> batches;                      ///< fewer than the model's own, if those are many
    std::array<std::vector<Coarse>, coarse_sizes.size()> levels; ///< each has an entry for each batch

    [[nodiscard]] std::size_t bytes() const { return bytes_in(levels); }
};

[[nodiscard]] Task<Simplified> simplified(const std::shared_ptr<const Model>& model);

} // namespace frusta
