#include "analysis/topology/topology.h"

#include "analysis/topology/disjoint_sets.h"
#include "analysis/topology/orientation.h"
#include "mesh/building/weld.h"
#include "mesh/triangle.h"

#include <algorithm>
#include <utility>

namespace frusta {
namespace {

/// A side of a triangle, filed under the lower of its two vertices.
struct Side {
    Index higher;
    Index triangle : 31;
    Index ascending : 1;
};

struct SideTable {
    Array<Index> ends; ///< vertex v has the sides from ends[v - 1] to ends[v]
    Array<Side> sides;
};

std::vector<bool> collapsed_among(const Elements<3>& triangles, const Array<Index>& joined) {
    std::vector<bool> collapsed(triangles.size());
    for (std::size_t triangle = 0; triangle < collapsed.size(); ++triangle) {
        const Index* corner = &triangles.indices[3 * triangle];
        const Index i = joined[corner[0]], j = joined[corner[1]], k = joined[corner[2]];
        collapsed[triangle] = i == j || j == k || i == k;
    }
    return collapsed;
}

/// A counting sort, which is what keeps the whole analysis linear.
SideTable file_sides(const Elements<3>& triangles, const Array<Index>& joined, const std::vector<bool>& collapsed) {
    const auto for_each_side = [&](const auto& visit) {
        for (Index triangle = 0; triangle < collapsed.size(); ++triangle) {
            if (collapsed[triangle]) continue;
            const Index* corner = &triangles.indices[3 * std::size_t{triangle}];
            for (int k = 0; k < 3; ++k)
                visit(joined[corner[k]], joined[corner[(k + 1) % 3]], triangle);
        }
    };
    SideTable table{Array<Index>(joined.size(), 0)};
    for_each_side([&](Index a, Index b, Index) { ++table.ends[std::min(a, b)]; });
    Index total = 0;
    for (Index& end : table.ends)
        total += std::exchange(end, total);
    table.sides.resize(total);
    for_each_side([&](Index a, Index b, Index triangle) {
        table.sides[table.ends[std::min(a, b)]++] = {std::max(a, b), triangle, a < b};
    });
    return table;
}

/// Calls visit(lower vertex, sides) with all the sides that make each edge.
template <class Visit>
void for_each_edge(SideTable table, const Visit& visit) {
    for (Index lower = 0; lower < table.ends.size(); ++lower) {
        Side* const end = table.sides.data() + table.ends[lower];
        Side* first = table.sides.data() + (lower == 0 ? 0 : table.ends[lower - 1]);
        std::sort(first, end, [](Side a, Side b) { return a.higher < b.higher; });
        for (Side* last = first; first != end; first = last) {
            while (last != end && last->higher == first->higher)
                ++last;
            visit(lower, std::span<const Side>(first, last));
        }
    }
}

void measure_triangles(const Mesh& mesh, Topology& topology) {
    long double area = 0;
    // Corners in a line are seldom exactly so once their coordinates have been rounded.
    const double rounding = 4e-16 * (length(mesh.extent.box.center()) + mesh.extent.radius);
    for (Index triangle = 0; triangle < mesh.triangles.size(); ++triangle) {
        const auto [a, b, c] = mesh.triangle(triangle);
        const double twice_area = length(cross(b - a, c - a));
        area += twice_area / 2;
        if (twice_area <= rounding * std::sqrt(std::max(dot(b - a, b - a), dot(c - a, c - a))))
            topology.degenerate.push_back(triangle);
    }
    topology.area = static_cast<double>(area);
}

std::size_t count_vertices(const Mesh& mesh, const Array<Index>& joined) {
    Array<std::uint8_t> used(joined.size(), 0);
    for (const auto* indices : {&mesh.triangles.indices, &mesh.lines.indices, &mesh.points.indices})
        for (const Index vertex : *indices)
            used[joined[vertex]] = 1;
    return std::ranges::count(used, 1);
}

void find_rims(Topology& topology, std::size_t vertex_count) {
    if (topology.boundary_edges.empty()) return;
    DisjointSets rims(vertex_count);
    for (const Edge edge : topology.boundary_edges)
        topology.holes += rims.join(edge[0], edge[1]) == DisjointSets::Joined::now ? 0 : 1;
    const auto rim_of = [&](Edge edge) { return rims.find(edge[0]).root; };
    std::ranges::stable_sort(topology.boundary_edges, {}, rim_of);
    for (std::size_t i = 0; i < topology.boundary_edges.size(); ++i)
        if (i == 0 || rim_of(topology.boundary_edges[i]) != rim_of(topology.boundary_edges[i - 1]))
            topology.rim_starts.push_back(i);
}

} // namespace

Topology analyse(const Mesh& mesh, Progress& progress) {
    Topology topology;
    if (mesh.triangles.empty()) {
        topology.vertices = count_positions(mesh.positions, used_vertices(mesh));
        return topology;
    }
    const Array<Index> joined = weld(mesh.positions);
    topology.vertices = count_vertices(mesh, joined);
    const std::vector<bool> collapsed = collapsed_among(mesh.triangles, joined);
    measure_triangles(mesh, topology);
    progress.report(0.2);

    // A patch is a set of triangles joined by edges that have exactly two.
    Patches patches{DisjointSets(collapsed.size()), collapsed};
    std::vector<Edge> branches;
    for_each_edge(file_sides(mesh.triangles, joined, collapsed), [&](Index lower, std::span<const Side> sides) {
        if (sides.size() == 2) {
            if (patches.sets.join(sides[0].triangle, sides[1].triangle, sides[0].ascending == sides[1].ascending) ==
                DisjointSets::Joined::already_the_other_way)
                patches.one_sided.push_back(sides[0].triangle);
            return;
        }
        (sides.size() == 1 ? topology.boundary_edges : topology.non_manifold_edges).push_back({lower, sides[0].higher});
        for (const Side side : sides)
            branches.push_back({sides[0].triangle, side.triangle});
    });
    topology.watertight = branches.empty() && std::find(collapsed.begin(), collapsed.end(), false) != collapsed.end();
    progress.report(0.8);
    find_rims(topology, joined.size());

    for (const Edge branch : branches)
        patches.open.push_back(branch[1]);
    Orientation orientation = orient(mesh, patches);
    topology.wrongly_wound = std::move(orientation.wrongly_wound);
    if (topology.watertight && patches.one_sided.empty()) topology.volume = orientation.volume;
    if (orientation.volume > 0) topology.centroid = mesh.extent.box.center() + orientation.moment / orientation.volume;

    for (const Edge branch : branches)
        patches.sets.join(branch[0], branch[1]);
    topology.component_of.resize(collapsed.size());
    for (Index triangle = 0; triangle < collapsed.size(); ++triangle) {
        topology.component_of[triangle] = collapsed[triangle] ? no_index : patches.sets.find(triangle).root;
        topology.components += topology.component_of[triangle] == triangle ? 1 : 0;
    }
    return topology;
}

Array<Index> find_neighbours(std::span<const dvec3> positions, const Elements<3>& triangles) {
    const Array<Index> joined = weld(positions);
    Array<Index> neighbours(triangles.indices.size(), no_index);
    for_each_edge(file_sides(triangles, joined, collapsed_among(triangles, joined)), [&](Index lower,
                                                                                         std::span<const Side> sides) {
        if (sides.size() != 2) return;
        for (const int i : {0, 1}) {
            std::size_t corner = 3 * std::size_t{sides[i].triangle};
            while (joined[triangles.indices[corner]] != (sides[i].ascending != 0 ? lower : sides[i].higher))
                ++corner;
            neighbours[corner] = sides[1 - i].triangle;
        }
    });
    return neighbours;
}

} // namespace frusta
