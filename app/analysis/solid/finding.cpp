#include "analysis/solid/finding.h"

#include "analysis/topology/disjoint_sets.h"
#include "mesh/building/weld.h"

#include <unordered_map>

namespace frusta {

void Finding::add_pieces(Facet facet, const Triangle& whole, std::vector<Triangle> pieces) {
    if (pieces.empty()) return;
    double own = 0;
    for (const Triangle& piece : pieces)
        own += area_of(piece);
    facets.push_back(facet);
    area += own;
    if (own < area_of(whole) * (1 - 1e-7)) partly.emplace(facet, std::move(pieces));
}

Finding gathered(const Surface& surface, std::vector<Finding> stretches) {
    Finding all;
    for (Finding& each : stretches) {
        all.facets.insert(all.facets.end(), each.facets.begin(), each.facets.end());
        all.partly.merge(each.partly);
        all.area += each.area;
    }

    // Corners in one cell of a coarse grid join their facets, so that both sides of a wall are mostly one place.
    constexpr double cells_to_a_radius = 25;
    const double per_unit = cells_to_a_radius / surface.model.extent.radius;
    DisjointSets sets(all.facets.size());
    std::unordered_map<std::uint64_t, Index> cells;
    for (Index i = 0; i < all.facets.size(); ++i) {
        const auto join = [&](const Triangle& triangle) {
            for (const dvec3 corner : triangle)
                sets.join(i, cells.try_emplace(hash_of(round(corner * per_unit)), i).first->second);
        };
        if (const auto pieces = all.partly.find(all.facets[i]); pieces != all.partly.end())
            std::ranges::for_each(pieces->second, join);
        else
            join(surface.corners(all.facets[i]));
    }
    for (Index i = 0; i < all.facets.size(); ++i) {
        const Index root = sets.find(i).root;
        all.place_of.push_back(root == i ? static_cast<Index>(all.places++) : all.place_of[root]);
    }
    return all;
}

} // namespace frusta
