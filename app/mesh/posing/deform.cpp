#include "mesh/posing/deform.h"

#include "mesh/placing.h"
#include "viewing/transform.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace frusta {
namespace {

struct PosedVertex {
    dvec3 position, normal;
    dmat4 skin;
};

/// Calls take(i, vertex) for each of the rig's vertices. This is linear blend skinning.
template <class Take>
void pose_vertices(const Rig& rig, const Pose& pose, const Take& take) {
    const std::vector<dmat4> joints = joint_matrices(rig, pose);
    const std::vector<double>& weights = pose.weights[rig.bone];
    auto offset = rig.offsets.begin();
    auto influence = rig.influences.begin();
    for (Index i = 0; i < rig.positions.size(); ++i) {
        PosedVertex vertex{rig.positions[i], rig.normals.empty() ? vec3(0) : rig.normals[i],
                           dmat4(joints.empty() ? 1 : 0)};
        for (; offset != rig.offsets.end() && offset->vertex == i; ++offset) {
            const double weight = offset->target < weights.size() ? weights[offset->target] : 0;
            vertex.position += weight * dvec3(offset->position);
            vertex.normal += weight * dvec3(offset->normal);
        }
        for (; influence != rig.influences.end() && influence->vertex == i; ++influence)
            vertex.skin += joints[influence->joint] * influence->weight;
        vertex.position = transformed(vertex.skin, vertex.position);
        take(i, vertex);
    }
}

void deform(Mesh& mesh, const Rig& rig, const Pose& pose) {
    pose_vertices(rig, pose, [&](Index i, const PosedVertex& vertex) {
        mesh.positions[i] = vertex.position;
        const dvec3 normal = normal_matrix(vertex.skin) * vertex.normal;
        if (!mesh.normals.empty()) mesh.normals[i] = length(normal) > 0 ? normalize(normal) : normal;
        if (!rig.tangents.empty()) mesh.tangents[i] = {dmat3(vertex.skin) * dvec3(rig.tangents[i]), rig.tangents[i].w};
    });
    for (std::size_t copy = rig.positions.size(); copy < mesh.positions.size(); ++copy) {
        mesh.positions[copy] = mesh.positions[rig.sources[copy]];
        if (!mesh.normals.empty()) mesh.normals[copy] = mesh.normals[rig.sources[copy]];
    }
}

void complete_influences(Rig& rig) {
    std::vector<double> sums(rig.positions.size());
    for (const Rig::Influence& influence : rig.influences)
        sums[influence.vertex] += influence.weight;
    for (Rig::Influence& influence : rig.influences)
        influence.weight /= sums[influence.vertex];
    for (Index i = 0; i < sums.size(); ++i)
        if (sums[i] == 0) rig.influences.push_back({i, static_cast<Index>(rig.joints.size()), 1});
    rig.joints.push_back({rig.bone});
    std::ranges::stable_sort(rig.influences, {}, &Rig::Influence::vertex);
}

/// Of the points that it is given, those that reach farthest either way along each of 49 axes.
class Outermost {
public:
    static constexpr std::size_t axis_count = 49;

    void add(dvec3 point) {
        static const std::vector<dvec3> axes = [] {
            std::vector<dvec3> list;
            for (int i = 0; i < 5 * 5 * 5 / 2; ++i)
                if (const glm::ivec3 step(i % 5 - 2, i / 5 % 5 - 2, i / 25 - 2); any(equal(abs(step), glm::ivec3(2))))
                    list.emplace_back(step);
            return list;
        }();
        if (!finite(point)) return;
        ends_.resize(2 * axis_count, {-infinity, point});
        for (std::size_t i = 0; i < axis_count; ++i) {
            const double reach = dot(axes[i], point);
            if (reach > ends_[2 * i].first) ends_[2 * i] = {reach, point};
            if (-reach > ends_[2 * i + 1].first) ends_[2 * i + 1] = {-reach, point};
        }
    }

    [[nodiscard]] std::vector<dvec3> points() const {
        std::vector<dvec3> list;
        for (const auto& [reach, point] : ends_)
            if (std::ranges::find(list, point) == list.end()) list.push_back(point);
        return list;
    }

private:
    std::vector<std::pair<double, dvec3>> ends_;
};

/// Evenly spread moments, and then as many of the keys' own as the budget allows: a sudden move ends on a key.
std::vector<double> moments_of(const Animation& animation, std::size_t work_for_each) {
    constexpr std::size_t budget = 3'000'000, fewest = 8, most = 240;
    const std::size_t count = std::clamp(budget / work_for_each / 2, fewest, most);
    std::vector<double> keys, moments;
    for (const Track& track : animation.tracks)
        keys.insert(keys.end(), track.times.begin(), track.times.end());
    std::ranges::sort(keys);
    keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
    for (std::size_t i = 0; i < keys.size(); i += keys.size() / count + 1)
        moments.push_back(keys[i]);
    for (std::size_t i = 0; i <= count; ++i)
        moments.push_back(animation.duration * static_cast<double>(i) / static_cast<double>(count));
    return moments;
}

} // namespace

void bind_rig(Mesh& mesh, const Pose& stored, bool animated) {
    Rig rig = std::exchange(mesh.rig, {});
    if (rig.empty()) return;
    rig.positions = mesh.positions;
    rig.normals = mesh.normals;
    rig.tangents = mesh.tangents;
    rig.sources.resize(mesh.positions.size());
    std::iota(rig.sources.begin(), rig.sources.end(), 0);
    std::ranges::stable_sort(rig.offsets, {}, &Rig::Offset::vertex);
    if (!rig.joints.empty()) complete_influences(rig);
    deform(mesh, rig, stored);
    if (animated) mesh.rig = std::move(rig);
}

std::vector<dmat4> joint_matrices(const Rig& rig, const Pose& pose) {
    std::vector<dmat4> matrices(rig.joints.size());
    std::ranges::transform(rig.joints, matrices.begin(),
                           [&](const Rig::Joint& joint) { return pose.world[joint.bone] * joint.inverse_bind; });
    return matrices;
}

std::vector<Placement> placements_in(const Model& model, const Pose& pose) {
    std::vector<dmat4> matrices;
    matrices.reserve(model.nodes.size());
    for (const Node& node : model.nodes) {
        const dmat4& own = node.bone == no_index ? node.transform : pose.local[node.bone];
        matrices.push_back(node.parent == no_index ? own : matrices[node.parent] * own);
    }
    std::vector<Placement> placements = model.placements;
    for (Placement& placement : placements) {
        if (model.nodes[placement.node].skinned) continue;
        placement.matrix = matrices[placement.node];
        placement.mirrored = determinant(dmat3(placement.matrix)) < 0;
        placement.box = box_around(model.mesh_of(placement).extent.box, placement.matrix);
    }
    return placements;
}

Model posed_model(const Model& model, const Pose& pose) {
    Model still{.format = model.format,
                .meshes = model.meshes,
                .nodes = model.nodes,
                .materials = model.materials,
                .unit = model.unit};
    for (Node& node : still.nodes)
        if (node.bone != no_index) node.transform = pose.local[node.bone];
    for (Mesh& mesh : still.meshes) {
        if (mesh.rig.empty()) continue;
        deform(mesh, std::exchange(mesh.rig, {}), pose);
        mesh.extent = measure_extent(mesh);
    }
    place_meshes(still);
    return still;
}

std::vector<dvec3> outermost_points(const Model& model, const Animation& animation) {
    std::size_t work = 1 + 10 * (model.nodes.size() + animation.tracks.size());
    std::vector<Outermost> own(model.meshes.size());
    for (const Placement& placement : model.placements)
        work += std::min<std::size_t>(model.mesh_of(placement).positions.size(), 2 * Outermost::axis_count);
    for (std::size_t i = 0; i < own.size(); ++i) {
        const Mesh& mesh = model.meshes[i];
        work += mesh.rig.influences.size() + mesh.rig.offsets.size() + mesh.rig.positions.size();
        const Array<std::uint8_t> used = mesh.rig.empty() ? used_vertices(mesh) : Array<std::uint8_t>();
        for (std::size_t vertex = 0; vertex < used.size(); ++vertex)
            if (used[vertex] != 0) own[i].add(mesh.positions[vertex]);
    }
    std::vector<std::vector<dvec3>> points(own.size());
    std::ranges::transform(own, points.begin(), &Outermost::points);
    Outermost all;
    for (const double time : moments_of(animation, work)) {
        const Pose pose = pose_of(model.bones, &animation, time);
        for (std::size_t i = 0; i < own.size(); ++i) {
            if (model.meshes[i].rig.empty()) continue;
            own[i] = {};
            pose_vertices(model.meshes[i].rig, pose,
                          [&](Index, const PosedVertex& vertex) { own[i].add(vertex.position); });
            points[i] = own[i].points();
        }
        for (const Placement& placement : placements_in(model, pose))
            for (const dvec3 point : points[placement.mesh])
                all.add(placement.placed(point));
    }
    return all.points();
}

} // namespace frusta
