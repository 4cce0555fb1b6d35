#include "analysis/marks.h"

#include "mesh/placing.h"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

namespace frusta {
namespace {

/// In a topology's own numbering.
struct Shapes {
    std::vector<Edge> edges;
    std::vector<Index> triangles;
};

std::size_t places_of(const Topology& topology, Defect defect) {
    switch (defect) {
    case Defect::holes: return topology.rim_starts.size();
    case Defect::boundary_edges: return topology.boundary_edges.size();
    case Defect::non_manifold_edges: return topology.non_manifold_edges.size();
    case Defect::degenerate_triangles: return topology.degenerate.size();
    case Defect::wrongly_wound: return topology.wrongly_wound.size();
    case Defect::components: return topology.components;
    default: return 0;
    }
}

template <class T>
std::vector<T> one_or_all(const std::vector<T>& items, std::optional<Index> place) {
    return place ? std::vector<T>{items[*place]} : items;
}

std::vector<Index> component(const Topology& topology, std::optional<Index> place) {
    std::vector<Index> triangles;
    Index number = 0, first = no_index;
    for (Index triangle = 0; triangle < topology.component_of.size(); ++triangle) {
        const Index own = topology.component_of[triangle];
        if (own == triangle && place == number++) first = triangle;
        if (own != no_index && (!place || own == first)) triangles.push_back(triangle);
    }
    return triangles;
}

Shapes shapes_of(const Topology& topology, Defect defect, std::optional<Index> place) {
    const std::vector<Edge>& boundary = topology.boundary_edges;
    const std::vector<std::size_t>& rims = topology.rim_starts;
    switch (defect) {
    case Defect::holes:
        if (!place) return {boundary};
        return {{boundary.data() + rims[*place],
                 boundary.data() + (*place + 1 < rims.size() ? rims[*place + 1] : boundary.size())}};
    case Defect::boundary_edges: return {one_or_all(boundary, place)};
    case Defect::non_manifold_edges: return {one_or_all(topology.non_manifold_edges, place)};
    case Defect::degenerate_triangles: return {{}, one_or_all(topology.degenerate, place)};
    case Defect::wrongly_wound: return {{}, one_or_all(topology.wrongly_wound, place)};
    case Defect::components: return {{}, component(topology, place)};
    default: return {};
    }
}

/// The marks on a surface. Components take the colours in turn, from `first_colour`.
Mesh marks_on(const Mesh& surface, const Topology& topology, Defect defect, std::optional<Index> place,
              Index first_colour) {
    Mesh marks;
    Array<Index> renumbered(surface.positions.size(), no_index);
    const auto keep = [&](Index vertex) {
        if (renumbered[vertex] != no_index) return renumbered[vertex];
        marks.positions.push_back(surface.positions[vertex]);
        if (!surface.normals.empty()) marks.normals.push_back(surface.normals[vertex]);
        return renumbered[vertex] = static_cast<Index>(marks.positions.size() - 1);
    };
    const Shapes shapes = shapes_of(topology, defect, place);
    Array<Index> part_of(shapes.edges.empty() ? 0 : surface.positions.size(), 0);
    for (std::size_t i = 0;
         !part_of.empty() && surface.triangles.runs.size() > 1 && i < surface.triangles.indices.size(); ++i)
        part_of[surface.triangles.indices[i]] = run_of(surface.triangles.runs, i / 3).part;
    for (const Edge edge : shapes.edges) {
        continue_run(marks.lines.runs, marks.lines.size(),
                     surface.triangles.runs.size() > 1 ? part_of[edge[0]] : surface.triangles.runs[0].part, 0);
        marks.lines.indices.insert(marks.lines.indices.end(), {keep(edge[0]), keep(edge[1])});
    }
    std::unordered_map<Index, Index> colours;
    for (const Index triangle : shapes.triangles) {
        const Index* corner = &surface.triangles.indices[3 * std::size_t{triangle}];
        const Index a = keep(corner[0]), b = keep(corner[1]), c = keep(corner[2]);
        const Index part = run_of(surface.triangles.runs, triangle).part;
        if (defect == Defect::degenerate_triangles) {
            continue_run(marks.lines.runs, marks.lines.size(), part, 0);
            marks.lines.indices.insert(marks.lines.indices.end(), {a, b, b, c, c, a});
            continue;
        }
        const Index colour =
            defect == Defect::components
                ? colours
                      .try_emplace(topology.component_of[triangle], (first_colour + colours.size()) % mark_colour_count)
                      .first->second
                : 0;
        continue_run(marks.triangles.runs, marks.triangles.size(), part, colour);
        marks.triangles.indices.insert(marks.triangles.indices.end(), {a, b, c});
    }
    marks.pieces = surface.pieces;
    marks.extent = measure_extent(marks);
    return marks;
}

} // namespace

std::size_t places_of(const Analysis& analysis, Defect defect) {
    std::size_t count = 0;
    for (const Body& body : analysis.bodies)
        count += places_of(*body.topology, defect);
    return count;
}

Model make_marks(const Model& model, const Analysis& analysis, Defect defect, std::optional<Index> place) {
    Model marks{.extent = model.extent};
    std::map<std::pair<const Topology*, Index>, Index> made;
    std::size_t before = 0;
    for (const Body& body : analysis.bodies) {
        const Topology& topology = *body.topology;
        const std::size_t count = places_of(topology, defect), first = std::exchange(before, before + count);
        if (count == 0 || (place && (*place < first || *place >= before))) continue;
        const auto here = place ? std::optional(static_cast<Index>(*place - first)) : std::nullopt;
        const auto colour =
            static_cast<Index>(defect != Defect::components ? 0 : ((place ? 0 : first) + 1) % mark_colour_count);

        const bool alone = body.members.size() == 1;
        Placement placement = alone ? model.placements[body.members[0].placement] : Placement();
        const auto [mesh, fresh] = made.try_emplace({&topology, colour}, static_cast<Index>(marks.meshes.size()));
        if (fresh && alone) {
            marks.meshes.push_back(marks_on(model.mesh_of(placement), topology, defect, here, colour));
        } else if (fresh) {
            std::vector<Index> members(body.members.size());
            std::ranges::transform(body.members, members.begin(), &Body::Member::placement);
            marks.meshes.push_back(marks_on(merged(model, members, true), topology, defect, here, colour));
        }
        placement.mesh = mesh->second;
        placement.box = box_around(marks.mesh_of(placement).extent.box, placement.matrix);
        marks.placements.push_back(placement);
        marks.bounds.add(placement.box);
    }
    return marks;
}

Model make_marks(const Model& model, const Finding& finding, std::optional<Index> place) {
    Model marks{.meshes = {{}}, .extent = model.extent};
    Mesh& mesh = marks.meshes[0];
    for (std::size_t i = 0; i < finding.facets.size(); ++i) {
        if (place && finding.place_of[i] != *place) continue;
        const Facet facet = finding.facets[i];
        const Placement& placement = model.placements[facet.placement];
        const Mesh& own = model.mesh_of(placement);
        continue_run(mesh.triangles.runs, mesh.triangles.size(),
                     placement.part + run_of(own.triangles.runs, facet.triangle).part, 0);
        const auto add = [&](const Triangle& triangle) {
            for (const dvec3 corner : triangle) {
                mesh.triangles.indices.push_back(static_cast<Index>(mesh.positions.size()));
                mesh.positions.push_back(corner);
                mesh.normals.emplace_back(normal_of(triangle));
            }
        };
        if (const auto pieces = finding.partly.find(facet); pieces != finding.partly.end())
            std::ranges::for_each(pieces->second, add);
        else
            add(placement.triangle(own, facet.triangle));
    }
    if (mesh.empty()) return marks;
    mesh.extent = measure_extent(mesh);
    marks.bounds = mesh.extent.box;
    add_placement(marks, {});
    return marks;
}

} // namespace frusta
