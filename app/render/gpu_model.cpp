#include "render/gpu_model.h"

#include "mesh/parts.h"
#include "mesh/tangents.h"
#include "mesh/topology.h"
#include "viewing/transform.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace frusta {
namespace {

/// A placement as surface.vert takes it.
struct Instance {
    glm::mat4x3 placement;
    glm::mat3 for_normals;
};
constexpr int first_instance_attribute = 5, instance_columns = 7;

/// A rig's values, repeated where the mesh has split a vertex.
template <class Value>
Array<Value> for_each_vertex(const Rig& rig, const Array<Value>& values) {
    Array<Value> all(values.empty() ? 0 : rig.sources.size());
    for (std::size_t i = 0; i < all.size(); ++i)
        all[i] = values[rig.sources[i]];
    return all;
}

/// The sides or corners of a mesh's triangles, without repeats inside a part, as elements with runs of their own.
template <int Corners, class Collect>
IndexList derived_from_triangles(const Elements<3>& triangles, const Collect& collect) {
    const std::vector<Run>& runs = triangles.runs;
    std::map<std::pair<Index, Index>, Array<std::uint64_t>> groups;
    for (std::size_t run = 0; run < runs.size(); ++run) {
        auto& keys = groups[{runs[run].material, runs[run].part}];
        for (std::size_t triangle = runs[run].first; triangle < triangles.end_of_run(run); ++triangle)
            collect(triangle, &triangles.indices[3 * triangle], keys);
    }
    Elements<Corners> elements;
    for (auto& [group, keys] : groups) {
        std::ranges::sort(keys);
        keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
        continue_run(elements.runs, elements.size(), group.second, group.first);
        for (const std::uint64_t key : keys)
            for (int k = 0; k < Corners; ++k)
                elements.indices.push_back(static_cast<Index>(key >> 32 * k));
    }
    return upload_indices(elements.indices, elements.runs, Corners);
}

} // namespace

IndexList upload_indices(std::span<const Index> indices, const std::vector<Run>& runs, int corners) {
    if (indices.empty()) return {};
    const auto key = [&](std::size_t run) { return std::pair(runs[run].material, runs[run].part); };
    const auto source = [&](std::size_t run) {
        const std::size_t first = static_cast<std::size_t>(runs[run].first) * corners;
        return indices.subspan(
            first,
            (run + 1 < runs.size() ? static_cast<std::size_t>(runs[run + 1].first) * corners : indices.size()) - first);
    };

    // A counting sort, so that a file which switches material on every face costs little more than a plain one.
    std::map<std::pair<Index, Index>, std::size_t> places;
    for (std::size_t run = 0; run < runs.size(); ++run)
        places[key(run)] += source(run).size();
    IndexList list{gl::Buffer("indices")};
    std::size_t total = 0;
    for (auto& [group, place] : places) {
        list.ranges.push_back({group.first, group.second, total, place});
        total += std::exchange(place, total);
    }
    Array<Index> sorted;
    if (runs.size() > 1) {
        sorted.resize(indices.size());
        for (std::size_t run = 0; run < runs.size(); ++run) {
            std::size_t& place = places[key(run)];
            std::ranges::copy(source(run), sorted.data() + place);
            place += source(run).size();
        }
        indices = sorted;
    }
    glBufferData(GL_ARRAY_BUFFER, indices.size_bytes(), indices.data(), GL_STATIC_DRAW);
    gl::check_errors("sending the model"); // drawing from a buffer that has no store may crash the driver
    return list;
}

GpuBatch::GpuBatch(const Batch& source, dvec3 origin, bool moving)
    : mesh(*source.mesh), placements(source.placements),
      placed(moving || placements.size() > 1 || placements[0].matrix != dmat4(1)), batch_(source), origin_(origin),
      center_(placed ? mesh.extent.box.center() : origin), array_("mesh") {
    if (moving && !mesh.rig.empty()) rig_.emplace(mesh.rig, center_);
    const Array<dvec3> unposed = rig_ ? for_each_vertex(mesh.rig, mesh.rig.positions) : Array<dvec3>();
    const auto attribute = [&]<class Value>(int location, const Array<Value>& values, GLenum type) {
        if (values.empty()) return;
        attributes_.emplace_back("vertices");
        glBufferData(GL_ARRAY_BUFFER, values.size() * sizeof(Value), values.data(), GL_STATIC_DRAW);
        glVertexAttribPointer(location, Value::length(), type, type == GL_FLOAT ? GL_FALSE : GL_TRUE, 0, nullptr);
        glEnableVertexAttribArray(location);
    };
    // Positions are converted a piece at a time, so that no second copy of them all is ever made.
    constexpr std::size_t piece = 1 << 16;
    attributes_.emplace_back("positions");
    glBufferData(GL_ARRAY_BUFFER, mesh.positions.size() * sizeof(vec3), nullptr, GL_STATIC_DRAW);
    std::vector<vec3> relative;
    for (std::size_t first = 0; first < mesh.positions.size(); first += piece) {
        relative.resize(std::min(piece, mesh.positions.size() - first));
        std::ranges::transform(std::span(rig_ ? unposed : mesh.positions).subspan(first, relative.size()),
                               relative.begin(), [center = center_](dvec3 p) { return p - center; });
        glBufferSubData(GL_ARRAY_BUFFER, first * sizeof(vec3), relative.size() * sizeof(vec3), relative.data());
    }
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, nullptr);
    glEnableVertexAttribArray(0);
    rig_ ? attribute(1, for_each_vertex(mesh.rig, mesh.rig.normals), GL_FLOAT) : attribute(1, mesh.normals, GL_FLOAT);
    attribute(2, mesh.texcoords, GL_FLOAT);
    attribute(3, mesh.colours, GL_UNSIGNED_BYTE);
    attribute(4, mesh.second_texcoords, GL_FLOAT);
    lines = upload_indices(mesh.lines.indices, mesh.lines.runs, 2);
    elements(nullptr);
    if (!placed) return;

    send_placements();
    for (int column = 0; column < instance_columns; ++column) {
        glEnableVertexAttribArray(first_instance_attribute + column);
        glVertexAttribDivisor(first_instance_attribute + column, 1);
    }
}

void GpuBatch::pose(const Pose& pose, const std::vector<Placement>& all) {
    std::ranges::transform(batch_.uses, placements.begin(), [&](Index use) { return all[use]; });
    send_placements();
    if (rig_) rig_->pose(pose);
}

void GpuBatch::send_tangents(std::span<const Material> materials) {
    if (std::exchange(has_tangents_, true)) return;
    const Rig& rig = mesh.rig;
    const bool unposed = rig_ && !rig.normals.empty();
    Array<Tangents> tangents =
        unposed ? tangents_of(for_each_vertex(rig, rig.positions), for_each_vertex(rig, rig.normals), mesh, materials)
                : tangents_of(mesh.positions, mesh.normals, mesh, materials);
    const Array<vec4> given = rig_ ? for_each_vertex(rig, rig.tangents) : mesh.tangents;
    for (std::size_t i = 0; i < given.size(); ++i)
        if (vec3(given[i]) != vec3(0)) tangents[i] = {given[i], given[i]};

    constexpr int first_location = 12;
    glBindVertexArray(array_.name());
    attributes_.emplace_back("tangents");
    glBufferData(GL_ARRAY_BUFFER, tangents.size() * sizeof(Tangents), tangents.data(), GL_STATIC_DRAW);
    for (const int k : {0, 1}) {
        glVertexAttribPointer(first_location + k, 4, GL_FLOAT, GL_FALSE, sizeof(Tangents),
                              gl::offset(k * sizeof(vec4)));
        glEnableVertexAttribArray(first_location + k);
    }
}

void GpuBatch::send_placements() {
    std::vector<Instance> instances;
    instances.reserve(placements.size());
    for (const Placement& placement : placements) {
        const dmat3 linear(placement.matrix);
        instances.push_back({glm::dmat4x3(linear[0], linear[1], linear[2], placement.placed(center_) - origin_),
                             normal_matrix(placement.matrix)});
    }
    placements_ = gl::Buffer("placements");
    glBufferData(GL_ARRAY_BUFFER, instances.size() * sizeof(Instance), instances.data(), GL_STATIC_DRAW);
    first_placement_.reset();
}

void GpuBatch::bind(std::size_t first_placement) {
    glBindVertexArray(array_.name());
    if (rig_) rig_->bind();
    if (rig_ ? mesh.rig.normals.empty() : mesh.normals.empty()) glVertexAttrib3f(1, 0, 0, 0);
    if (!placed || std::exchange(first_placement_, first_placement) == first_placement) return;
    // OpenGL 4.1 cannot start a draw at a given instance, so the attributes are pointed at it.
    glBindBuffer(GL_ARRAY_BUFFER, placements_.name());
    for (int column = 0; column < instance_columns; ++column)
        glVertexAttribPointer(first_instance_attribute + column, 3, GL_FLOAT, GL_FALSE, sizeof(Instance),
                              gl::offset(first_placement * sizeof(Instance) + column * sizeof(vec3)));
}

const std::vector<Box>& GpuBatch::piece_boxes() {
    if (piece_boxes_.empty()) piece_boxes_ = piece_boxes_of(mesh, dmat4(1));
    return piece_boxes_;
}

GpuElements& GpuBatch::elements(const Coarse* coarse) {
    if (coarse == nullptr)
        return elements_.try_emplace(coarse, mesh.triangles, mesh.points, mesh.diagonals).first->second;
    return elements_.try_emplace(coarse, coarse->triangles, coarse->points, std::span<const std::uint8_t>())
        .first->second;
}

const IndexList& GpuElements::points() {
    if (!points_) points_ = upload_indices(source_points.indices, source_points.runs, 1);
    return *points_;
}

const IndexList& GpuElements::triangles() {
    if (!triangles_) triangles_ = upload_indices(source.indices, source.runs, 3);
    return *triangles_;
}

const IndexList& GpuElements::edges(bool with_diagonals) {
    std::optional<IndexList>& list = with_diagonals ? all_edges_ : edges_;
    if (!list)
        list = derived_from_triangles<2>(source, [&](std::size_t triangle, const Index* corner, auto& keys) {
            for (int k = 0; k < 3; ++k) {
                if (!with_diagonals && !diagonals_.empty() && (diagonals_[triangle] >> k & 1) != 0) continue;
                const auto [low, high] = std::minmax(corner[k], corner[(k + 1) % 3]);
                keys.push_back(std::uint64_t{low} << 32 | high);
            }
        });
    return *list;
}

const IndexList& GpuElements::creases(std::span<const dvec3> positions) {
    if (creases_) return *creases_;
    const Array<std::uint8_t> sides = creases_of(positions, source, sharp_degrees);
    return *(creases_ = derived_from_triangles<2>(source, [&](std::size_t triangle, const Index* corner, auto& keys) {
                 for (int k = 0; k < 3; ++k)
                     if ((sides[triangle] >> k & 1) != 0)
                         keys.push_back(std::uint64_t{corner[k]} << 32 | corner[(k + 1) % 3]);
             }));
}

const IndexList& GpuElements::corners() {
    if (!corners_)
        corners_ = derived_from_triangles<1>(
            source, [](std::size_t, const Index* corner, auto& keys) { keys.insert(keys.end(), corner, corner + 3); });
    return *corners_;
}

std::vector<GpuBatch>& GpuModel::batches_for(const SceneModel& entry, int level) {
    const std::vector<Batch>& source = loaded_.batches(entry.animation ? 0 : level);
    std::vector<GpuBatch>& batches = entry.animation ? moving_ : &source == &loaded_.batches() ? still_ : fewer_;
    if (batches.empty()) {
        batches.reserve(source.size());
        for (const Batch& batch : source)
            batches.emplace_back(batch, origin(), entry.animation.has_value());
        gl::check_errors("sending the model");
    }
    if (!entry.animation || moment_ == std::pair(*entry.animation, entry.time)) return batches;
    moment_ = {*entry.animation, entry.time};
    const Pose pose = pose_of(model_.bones, &model_.animations[*entry.animation], entry.time);
    const std::vector<Placement> placements = placements_in(model_, pose);
    for (GpuBatch& batch : batches)
        batch.pose(pose, placements);
    return batches;
}

} // namespace frusta
