#pragma once

#include "analysis/topology/topology.h"
#include "mesh/posing/shape.h"

#include <memory>

namespace frusta {

/// Placements that are analysed as one surface: usually a single one, whose topology all its mesh's placements share.
/// The topology numbers their vertices and triangles one placement after another.
struct Body {
    struct Member {
        Index placement, first_triangle;
    };
    std::vector<Member> members;
    std::shared_ptr<const Topology> topology;
};

/// A model's figures. They are those of all its placed triangles with equal positions joined, as Topology has them.
struct Analysis {
    std::size_t vertices = 0;
    double area = 0;
    bool watertight = false;
    std::optional<double> volume;
    std::optional<dvec3> centroid; ///< of that volume
    std::size_t boundary_edges = 0, holes = 0, non_manifold_edges = 0, degenerate = 0, wrongly_wound = 0;
    std::size_t components = 0;

    /// False if some placements touch in too many places to be joined, and were analysed each on its own.
    bool all_joined = true;

    std::vector<Body> bodies;
    std::vector<Index> body_of; ///< for each placement

    [[nodiscard]] bool is_wrongly_wound(Index placement, Index triangle) const;
    [[nodiscard]] std::size_t bytes() const;
};

/// Each mesh is analysed once. Only placements that share a vertex, or may be one another's cavity, are merged.
[[nodiscard]] Task<Analysis> analysis_of(const Shape& shape);

/// See find_neighbours(). The mesh is one of the shape's.
[[nodiscard]] Task<Array<Index>> neighbours_of(const Shape& shape, Index mesh);

} // namespace frusta
