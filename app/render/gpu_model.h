#pragma once

#include "draw/drawn_model.h"
#include "gl/program.h"
#include "render/gpu_rig.h"

#include <map>
#include <span>

namespace frusta {

/// Indices on the GPU, sorted so that each material, and within it each part, is one range.
struct IndexList {
    struct Range {
        Index material, part;
        std::size_t first, count; ///< in indices
    };
    gl::Buffer buffer;
    std::vector<Range> ranges;
    gl::Texture table; ///< in place of the buffer, for segments and spheres: a texel for each end
};

[[nodiscard]] gl::Buffer index_buffer(std::span<const Index> indices);
[[nodiscard]] IndexList upload_indices(std::span<const Index> indices, const std::vector<Run>& runs, int corners,
                                       bool as_table = false);

/// A batch's vertices, indices and placements on the GPU. What is not always needed is sent when first asked for.
class GpuBatch {
public:
    /// The shader's positions will be relative to `origin`, a point in the file's coordinates.
    GpuBatch(const Batch& source, dvec3 origin, bool moving);

    const Mesh& mesh;
    std::vector<Placement> placements;

    /// Whether the vertices go through a placement's matrix. If not, they are drawn once, where they are.
    const bool placed;
    IndexList lines;

    [[nodiscard]] bool rigged() const { return rig_.has_value(); }

    /// Only if it is moving. `all` are the model's placements in that pose.
    void pose(const Pose& pose, const std::vector<Placement>& all);

    /// Sends the file's tangents, or makes some. It does nothing the second time.
    void send_tangents(std::span<const Material> materials);

    /// Likewise. Without any, it does nothing.
    void send_spacings(const Array<float>& spacings);
    [[nodiscard]] bool has_spacings() const { return has_spacings_; }

    /// Binds the vertices, and has instances count from one of the batch's placements.
    void bind(std::size_t first_placement);

    /// The same for shaders/wide_line.glsl, which looks the vertices up in a table. Each has a texel with its position
    /// and colour, and if the mesh has them, one each with its normal, texture coordinates and ranges in the rig.
    void bind_for_lines(std::size_t first_placement, const gl::Program& program);

    /// The ends of `lines`, to be drawn as points.
    const IndexList& line_ends();

    /// See piece_boxes_of().
    const std::vector<Box>& piece_boxes();

private:
    void send_vertices();
    void send_placements();
    void send_vertex_table();

    const Batch& batch_;
    dvec3 origin_, center_;
    std::optional<GpuRig> rig_;
    bool has_vertices_ = false, has_tangents_ = false, has_spacings_ = false;
    gl::VertexArray array_;
    std::vector<gl::Buffer> attributes_;
    gl::Texture vertex_table_;
    glm::ivec4 vertex_layout_{0};
    gl::Buffer placements_;
    std::optional<std::size_t> first_placement_;
    std::vector<Box> piece_boxes_;
    std::optional<IndexList> line_ends_;
};

/// What has been sent to the GPU. Each thing stays there for as long as what it was made from lives.
class GpuModels {
public:
    /// In the geometry's pose.
    std::vector<GpuBatch>& batches(const Geometry& geometry);

    const IndexList& triangles(const Geometry& of, std::size_t batch) {
        return sent(owner_in(of), of.triangles(batch));
    }
    const IndexList& points(const Geometry& of, std::size_t batch, bool as_table = false) {
        return sent(owner_in(of), of.points(batch), as_table);
    }
    /// It is empty for a list that is pending.
    template <int Corners>
    const IndexList& list(const Geometry::List<Elements<Corners>>& from, std::size_t batch, bool as_table = false) {
        return from ? sent(from, (*from)[batch], as_table) : none_;
    }

    /// The same few triangles over and over, each time on new vertices.
    struct Pattern {
        gl::Buffer buffer;
        std::size_t indices = 0, copies = 0; ///< in one copy, and how many of those there are
    };
    const Pattern& rectangles();
    const Pattern& capsules(int ends, int sides, int steps);

    void forget_unused();

private:
    using Owner = std::shared_ptr<const void>;
    struct Resident {
        std::vector<GpuBatch> still, moving;
        std::optional<Moment> moment; ///< that the moving ones are posed for
        std::map<std::pair<const void*, bool>, IndexList> lists;
    };

    static Owner owner_in(const Geometry& geometry) {
        return geometry.coarse ? Owner(geometry.coarse) : geometry.batches;
    }
    template <int Corners>
    const IndexList& sent(const Owner& owner, const Elements<Corners>& elements, bool as_table = false) {
        auto& lists = residents_[owner].lists;
        const std::pair<const void*, bool> key(&elements, as_table);
        if (!lists.contains(key)) lists[key] = upload_indices(elements.indices, elements.runs, Corners, as_table);
        return lists[key];
    }

    std::map<std::weak_ptr<const void>, Resident, std::owner_less<>> residents_;
    IndexList none_;
    Pattern rectangles_;
    std::map<std::array<int, 3>, Pattern> capsules_;
};

} // namespace frusta
