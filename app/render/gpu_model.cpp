#include "render/gpu_model.h"

#include "mesh/building/tangents.h"
#include "mesh/parts.h"
#include "render/environment.h"

#include "viewing/transform.h"

#include <algorithm>
#include <bit>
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

GpuModels::Pattern repeated(const std::vector<Index>& one, Index vertices) {
    constexpr Index most_vertices = 1 << 18;
    std::vector<Index> indices;
    for (Index first = 0; first + vertices <= most_vertices; first += vertices)
        for (const Index corner : one)
            indices.push_back(first + corner);
    return {index_buffer(indices), one.size(), most_vertices / vertices};
}

/// A rig's values, repeated where the mesh has split a vertex.
template <class Value>
Array<Value> for_each_vertex(const Rig& rig, const Array<Value>& values) {
    Array<Value> all(values.empty() ? 0 : rig.sources.size());
    for (std::size_t i = 0; i < all.size(); ++i)
        all[i] = values[rig.sources[i]];
    return all;
}

} // namespace

gl::Buffer index_buffer(std::span<const Index> indices) {
    gl::Buffer buffer("indices", gl::index_upload_target);
    glBufferData(gl::index_upload_target, indices.size_bytes(), indices.data(), GL_STATIC_DRAW);
    return buffer;
}

IndexList upload_indices(std::span<const Index> indices, const std::vector<Run>& runs, int corners, bool as_table) {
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
    IndexList list;
    std::size_t total = 0;
    for (auto& [group, place] : places) {
        if (place > 0) list.ranges.push_back({group.first, group.second, total, place});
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
    if (corners == 2 || as_table)
        list.table = gl::upload_table("edges", segments_unit, GL_R32UI, indices.size(), indices.data());
    else
        list.buffer = index_buffer(indices);
    gl::check_errors("sending the model"); // drawing from a buffer that has no store may crash the driver
    return list;
}

GpuBatch::GpuBatch(const Batch& source, dvec3 origin, bool moving)
    : mesh(*source.mesh), placements(source.placements),
      placed(moving || placements.size() > 1 || placements[0].matrix != dmat4(1)), batch_(source), origin_(origin),
      center_(placed ? mesh.extent.box.center() : origin), array_("mesh") {
    if (moving && !mesh.rig.empty()) rig_.emplace(mesh.rig, center_);
    if (!gl::is_software()) send_vertices(); // such a driver may be given patches in their place
    lines = upload_indices(mesh.lines.indices, mesh.lines.runs, 2);
    if (!placed) return;
    send_placements();
    for (int column = 0; column < instance_columns; ++column) {
        glEnableVertexAttribArray(first_instance_attribute + column);
        glVertexAttribDivisor(first_instance_attribute + column, 1);
    }
}

void GpuBatch::send_vertices() {
    glBindVertexArray(array_.name());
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
    has_vertices_ = true;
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

void GpuBatch::send_spacings(const Array<float>& spacings) {
    constexpr int location = 15;
    if (spacings.empty() || std::exchange(has_spacings_, true)) return;
    glBindVertexArray(array_.name());
    attributes_.emplace_back("spacings");
    glBufferData(GL_ARRAY_BUFFER, spacings.size() * sizeof(float), spacings.data(), GL_STATIC_DRAW);
    glVertexAttribPointer(location, 1, GL_FLOAT, GL_FALSE, 0, nullptr);
    glEnableVertexAttribArray(location);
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
    if (!has_vertices_) {
        send_vertices();
        gl::check_errors("sending the model");
    }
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

void GpuBatch::send_vertex_table() {
    const Array<dvec3> unposed = rig_ ? for_each_vertex(mesh.rig, mesh.rig.positions) : Array<dvec3>();
    const Array<vec3> unposed_normals = rig_ ? for_each_vertex(mesh.rig, mesh.rig.normals) : Array<vec3>();
    const Array<dvec3>& positions = rig_ ? unposed : mesh.positions;
    const Array<vec3>& normals = rig_ ? unposed_normals : mesh.normals;
    int stride = 1;
    const auto place_if = [&](bool present) { return present ? stride++ : 0; };
    const int normal = place_if(!normals.empty()),
              texcoords = place_if(!mesh.texcoords.empty() || !mesh.second_texcoords.empty()),
              ranges = place_if(rigged());
    vertex_layout_ = {stride, normal, texcoords, ranges};
    const auto value_in = []<class Value>(const Array<Value>& values, std::size_t i) {
        return values.empty() ? Value(0) : values[i];
    };
    Array<glm::uvec4> table(positions.size() * stride);
    for (std::size_t i = 0; i < positions.size(); ++i) {
        glm::uvec4* texels = &table[i * stride];
        texels[0] = {floatBitsToUint(vec3(positions[i] - center_)),
                     std::bit_cast<std::uint32_t>(value_in(mesh.colours, i))};
        if (normal > 0) texels[normal] = {floatBitsToUint(normals[i]), 0};
        if (texcoords > 0)
            texels[texcoords] = floatBitsToUint(vec4(value_in(mesh.texcoords, i), value_in(mesh.second_texcoords, i)));
        if (ranges > 0) texels[ranges] = rig_->ranges_of(i);
    }
    vertex_table_ = gl::upload_table("vertices", vertices_unit, GL_RGBA32UI, table.size(), table.data());
    gl::check_errors("sending the model");
}

void GpuBatch::bind_for_lines(std::size_t first_placement, const gl::Program& program) {
    if (!vertex_table_) send_vertex_table();
    bind(first_placement);
    gl::bind_to_unit(vertices_unit, vertex_table_.name());
    program.set("vertex_layout", vertex_layout_);
}

const IndexList& GpuBatch::line_ends() {
    if (!line_ends_) {
        std::vector<Run> runs = mesh.lines.runs;
        for (Run& run : runs)
            run.first *= 2;
        line_ends_ = upload_indices(mesh.lines.indices, runs, 1);
    }
    return *line_ends_;
}

const std::vector<Box>& GpuBatch::piece_boxes() {
    if (piece_boxes_.empty()) piece_boxes_ = piece_boxes_of(mesh, dmat4(1));
    return piece_boxes_;
}

std::vector<GpuBatch>& GpuModels::batches(const Geometry& geometry) {
    Resident& resident = residents_[geometry.batches];
    std::vector<GpuBatch>& batches = geometry.moment ? resident.moving : resident.still;
    if (batches.empty()) {
        std::vector<GpuBatch> fresh;
        fresh.reserve(geometry.batches->size());
        for (const Batch& batch : *geometry.batches)
            fresh.emplace_back(batch, geometry.origin(), geometry.moment.has_value());
        gl::check_errors("sending the model");
        batches = std::move(fresh);
    }
    if (!geometry.moment || std::exchange(resident.moment, geometry.moment) == geometry.moment) return batches;
    const Pose pose = pose_at(*geometry.model, geometry.moment);
    const std::vector<Placement> placements = placements_in(*geometry.model, pose);
    for (GpuBatch& batch : batches)
        batch.pose(pose, placements);
    return batches;
}

const GpuModels::Pattern& GpuModels::rectangles() {
    if (!rectangles_.buffer) rectangles_ = repeated({0, 1, 2, 2, 1, 3}, 4);
    return rectangles_;
}

const GpuModels::Pattern& GpuModels::capsules(int ends, int sides, int steps) {
    Pattern& pattern = capsules_[{ends, sides, steps}];
    if (pattern.buffer) return pattern;
    std::vector<Index> one;
    for (int ring = 0; ring <= 2 * steps; ++ring)
        for (int side = 0; side < sides && (ring != steps || ends == 2); ++side) {
            const Index a = ring * sides + side, b = ring * sides + (side + 1) % sides, above = sides;
            if (ring > 0) one.insert(one.end(), {a, b, b + above});
            if (ring < 2 * steps) one.insert(one.end(), {a, b + above, a + above});
        }
    return pattern = repeated(one, 2 * (steps + 1) * sides);
}

void GpuModels::forget_unused() {
    std::erase_if(residents_, [](const auto& each) { return each.first.expired(); });
}

} // namespace frusta
