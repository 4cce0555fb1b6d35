#include "analysis/topology/analysis.h"

#include "analysis/topology/contacts.h"
#include "mesh/placing.h"

#include <algorithm>
#include <map>
#include <set>

namespace frusta {
namespace {

/// A mesh's area under a matrix. Unless that only turns, mirrors and scales evenly, each triangle changes in its own
/// way.
double area_under(const Mesh& mesh, double own_area, const dmat3& matrix) {
    const dmat3 square = transpose(matrix) * matrix;
    const double scale = (square[0][0] + square[1][1] + square[2][2]) / 3;
    const dmat3 error = square - dmat3(scale);
    constexpr std::size_t quick = 2000;
    const double tolerance = mesh.triangles.size() < quick ? 1e-14 : 1e-6; // a rotation that was stored as floats
    if (length(error[0]) + length(error[1]) + length(error[2]) <= tolerance * scale) return own_area * scale;
    long double area = 0;
    for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
        const auto [a, b, c] = mesh.triangle(i);
        area += length(cross(matrix * (b - a), matrix * (c - a))) / 2;
    }
    return static_cast<double>(area);
}

class Analyser {
public:
    Analyser(const Model& model, Progress& progress) : model_(model), progress_(progress), own_(model.meshes.size()) {}

    Analysis run() {
        Contacts contacts = find_contacts(
            model_, [&](Index mesh) { return !topology_of(mesh)->wrongly_wound.empty(); }, progress_);
        result_.all_joined = contacts.complete;
        result_.body_of.resize(model_.placements.size());

        // Merging copies the meshes, which for those placed many times could take any amount of memory.
        std::size_t budget = 10'000'000;
        for (const Mesh& mesh : model_.meshes)
            budget += mesh.triangles.size() + mesh.positions.size();
        for (const std::vector<Index>& cluster : contacts.clusters) {
            progress_.check();
            std::size_t size = 0;
            for (const Index placement : cluster) {
                const Mesh& mesh = model_.mesh_of(model_.placements[placement]);
                size += mesh.triangles.size() + mesh.positions.size();
            }
            // A matrix that flattens a mesh makes vertices meet, as touching does.
            const bool merge = cluster.size() > 1 || determinant(dmat3(model_.placements[cluster[0]].matrix)) == 0;
            if (merge && size <= std::min(budget, element_limit)) {
                budget -= size;
                add_merged(cluster);
                continue;
            }
            result_.all_joined = result_.all_joined && !merge;
            for (const Index placement : cluster)
                add_alone(placement);
        }
        result_.area = static_cast<double>(area_);
        result_.watertight = result_.components > 0 && result_.boundary_edges == 0 && result_.non_manifold_edges == 0;
        if (result_.watertight && all_have_volume_) result_.volume = static_cast<double>(volume_);
        // That of a flat bag would be all rounding.
        if (result_.volume > 1e-12 * result_.area * model_.extent.radius)
            result_.centroid = model_.extent.box.center() + moment_ / *result_.volume;
        return std::move(result_);
    }

private:
    const std::shared_ptr<const Topology>& topology_of(Index mesh) {
        if (!own_[mesh]) own_[mesh] = std::make_shared<const Topology>(analyse(model_.meshes[mesh], progress_));
        return own_[mesh];
    }

    void add_alone(Index index) {
        const Placement& placement = model_.placements[index];
        const auto& topology = topology_of(placement.mesh);
        const dmat3 matrix(placement.matrix), square = transpose(matrix) * matrix;
        const auto [area, fresh] = areas_.try_emplace(
            {placement.mesh, {square[0][0], square[0][1], square[0][2], square[1][1], square[1][2], square[2][2]}});
        if (fresh) area->second = area_under(model_.mesh_of(placement), topology->area, matrix);
        add({{{index, 0}}, topology}, area->second, placement.matrix);
    }

    void add_merged(const std::vector<Index>& cluster) {
        Body body{.topology = std::make_shared<const Topology>(analyse(merged(model_, cluster, true), progress_))};
        Index triangles = 0;
        for (const Index placement : cluster) {
            body.members.push_back({placement, triangles});
            triangles += static_cast<Index>(model_.mesh_of(model_.placements[placement]).triangles.size());
        }
        const double area = body.topology->area;
        add(std::move(body), area, dmat4(1));
    }

    void add(Body body, double area, const dmat4& matrix) {
        const Topology& topology = *body.topology;
        area_ += area;
        const double volume = topology.volume.value_or(0) * std::abs(determinant(dmat3(matrix)));
        volume_ += volume;
        moment_ += volume * (dvec3(matrix * dvec4(topology.centroid, 1)) - model_.extent.box.center());
        all_have_volume_ = all_have_volume_ && (topology.volume || topology.components == 0);
        result_.vertices += topology.vertices;
        result_.boundary_edges += topology.boundary_edges.size();
        result_.holes += topology.holes;
        result_.non_manifold_edges += topology.non_manifold_edges.size();
        result_.degenerate += topology.degenerate.size();
        result_.wrongly_wound += topology.wrongly_wound.size();
        result_.components += topology.components;
        for (const Body::Member& member : body.members)
            result_.body_of[member.placement] = static_cast<Index>(result_.bodies.size());
        result_.bodies.push_back(std::move(body));
    }

    const Model& model_;
    Progress& progress_;
    std::vector<std::shared_ptr<const Topology>> own_;
    std::map<std::pair<Index, std::array<double, 6>>, double> areas_;
    Analysis result_;
    long double area_ = 0, volume_ = 0;
    dvec3 moment_{0};
    bool all_have_volume_ = true;
};

} // namespace

bool Analysis::is_wrongly_wound(Index placement, Index triangle) const {
    const Body& body = bodies[body_of[placement]];
    const auto member = std::ranges::lower_bound(body.members, placement, {}, &Body::Member::placement);
    return std::ranges::binary_search(body.topology->wrongly_wound, member->first_triangle + triangle);
}

std::size_t Analysis::bytes() const {
    std::set<const Topology*> counted;
    std::size_t sum = bytes_in(body_of);
    for (const auto& [members, topology] : bodies)
        if (counted.insert(topology.get()).second)
            sum += bytes_in(topology->component_of, topology->boundary_edges, topology->wrongly_wound);
    return sum;
}

Task<Analysis> analysis_of(const Shape& shape) {
    return {Key("analysis", shape), {"Analysing", shape.is_small()}, [shape](Progress& progress) {
                return Analyser(*model_of(shape).get(progress), progress).run();
            }};
}

Task<Array<Index>> neighbours_of(const Shape& shape, Index mesh) {
    return {
        Key("neighbours", shape, mesh), {"Following the edges", shape.is_small(200'000), 64}, [=](Progress& progress) {
            const auto model = model_of(shape).get(progress);
            return find_neighbours(model->meshes[mesh].positions, model->meshes[mesh].triangles);
        }};
}

} // namespace frusta
