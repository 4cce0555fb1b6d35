#pragma once

#include "analysis/topology/disjoint_sets.h"

namespace frusta {

/// Triangles grouped across their manifold edges, each knowing whether it is wound like its patch's first.
struct Patches {
    DisjointSets sets;
    const std::vector<bool>& collapsed; ///< triangles that belong to no patch
    std::vector<Index> open;            ///< triangles at a boundary or a non-manifold edge
    std::vector<Index> one_sided;       ///< triangles in a patch that cannot be wound one way, like a Möbius strip
};

struct Orientation {
    std::vector<Index> wrongly_wound;
    double volume = 0; ///< of the closed patches, wound as they should be
    dvec3 moment{0};   ///< of that volume, about the middle of the mesh's box
};

/// A closed patch should face outward, unless it lies inside another and faces the other way: then it is a cavity.
/// An open patch should face the way that most of it does.
[[nodiscard]] Orientation orient(const Mesh& mesh, Patches& patches);

} // namespace frusta
