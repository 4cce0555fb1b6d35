#include "scene/defects.h"

namespace frusta {
namespace {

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

} // namespace

std::size_t places_of(const Topology& topology, Defect defect) {
    return defect == Defect::holes ? topology.rim_starts.size() : count_of(topology, defect);
}

DefectShapes shapes_of(const Model& model, const Topology& topology, Defect defect, std::optional<Index> place) {
    if (place && *place >= places_of(topology, defect)) return {};
    const std::vector<Edge>& boundary = topology.boundary_edges;
    DefectShapes shapes;
    switch (defect) {
    case Defect::none: break;
    case Defect::holes:
        if (!place) return {boundary};
        shapes.edges.assign(boundary.data() + topology.rim_starts[*place],
                            boundary.data() + (*place + 1 < topology.rim_starts.size() ? topology.rim_starts[*place + 1]
                                                                                       : boundary.size()));
        break;
    case Defect::boundary_edges: return {one_or_all(boundary, place)};
    case Defect::non_manifold_edges: return {one_or_all(topology.non_manifold_edges, place)};
    case Defect::wrongly_wound: return {{}, one_or_all(topology.wrongly_wound, place)};
    case Defect::components: return {{}, component(topology, place)};
    case Defect::degenerate_triangles:
        for (const std::size_t triangle : one_or_all(topology.degenerate, place))
            for (int k = 0; k < 3; ++k)
                shapes.edges.push_back(
                    {model.triangles.indices[3 * triangle + k], model.triangles.indices[3 * triangle + (k + 1) % 3]});
    }
    return shapes;
}

std::vector<dvec3> points_of(const Model& model, const DefectShapes& shapes) {
    std::vector<dvec3> points;
    for (const Edge edge : shapes.edges)
        points.insert(points.end(), {model.positions[edge[0]], model.positions[edge[1]]});
    for (const Index triangle : shapes.triangles)
        for (const dvec3 corner : model.triangle(triangle))
            points.push_back(corner);
    return points;
}

} // namespace frusta
