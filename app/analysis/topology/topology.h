#pragma once

#include "base/progress.h"
#include "mesh/mesh.h"

#include <span>

namespace frusta {

using Edge = std::array<Index, 2>;

/// How a mesh's triangles hang together once vertices at equal positions are joined. A triangle with two corners
/// at one position has no edges of its own.
struct Topology {
    std::size_t vertices = 0; ///< the distinct positions in use
    double area = 0;
    bool watertight = false;      ///< every edge has exactly two triangles
    std::optional<double> volume; ///< of a watertight surface that has an inside
    dvec3 centroid{0};            ///< of that volume, if it is above 0

    std::vector<Edge> boundary_edges;     ///< with one triangle; sorted by the rim that they belong to
    std::vector<std::size_t> rim_starts;  ///< where each connected rim begins in that list
    std::size_t holes = 0;                ///< the independent loops of boundary edges
    std::vector<Edge> non_manifold_edges; ///< with more than two triangles
    std::vector<Index> degenerate;        ///< triangles without area

    /// Triangles that face into the solid or, on an open surface, against most of their neighbours. Sorted.
    std::vector<Index> wrongly_wound;

    /// Triangles that share an edge are in one component.
    std::size_t components = 0;
    Array<Index> component_of; ///< for each triangle, its component's first triangle; `no_index` if it has no edges
};

/// Its time grows in proportion to the mesh's size.
[[nodiscard]] Topology analyse(const Mesh& mesh, Progress& progress);

/// For each side of each triangle, from corner k to the next, the one other triangle that has it; or else `no_index`.
[[nodiscard]] Array<Index> find_neighbours(std::span<const dvec3> positions, const Elements<3>& triangles);

} // namespace frusta
