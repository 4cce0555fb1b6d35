#pragma once

#include "gl/handle.h"
#include "render/gpu_rig.h"
#include "scene/scene.h"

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
};

[[nodiscard]] IndexList upload_indices(std::span<const Index> indices, const std::vector<Run>& runs, int corners);

/// Triangles and points on the GPU. The elements must outlive it.
class GpuElements {
public:
    GpuElements(const Elements<3>& source_triangles, const Elements<1>& lone_points,
                std::span<const std::uint8_t> diagonals)
        : source(source_triangles), source_points(lone_points), diagonals_(diagonals) {}

    const Elements<3>& source;
    const Elements<1>& source_points;

    const IndexList& triangles();
    const IndexList& points();

    /// The sides of the faces or, `with_diagonals`, of the triangles; each once.
    const IndexList& edges(bool with_diagonals = false);

    /// The sharp edges and the borders.
    const IndexList& creases(std::span<const dvec3> positions);

    /// The corners of the triangles, each once.
    const IndexList& corners();

private:
    std::span<const std::uint8_t> diagonals_;
    std::optional<IndexList> triangles_, points_, edges_, all_edges_, creases_, corners_;
};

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

    /// Binds the vertices, and has instances count from one of the batch's placements.
    void bind(std::size_t first_placement);

    /// See piece_boxes_of().
    const std::vector<Box>& piece_boxes();

    /// The whole mesh's, or those of a coarse version of it.
    GpuElements& elements(const Coarse* coarse);

private:
    void send_placements();

    const Batch& batch_;
    dvec3 origin_, center_;
    std::optional<GpuRig> rig_;
    bool has_tangents_ = false;
    gl::VertexArray array_;
    std::vector<gl::Buffer> attributes_;
    gl::Buffer placements_;
    std::optional<std::size_t> first_placement_;
    std::vector<Box> piece_boxes_;
    std::map<const Coarse*, GpuElements> elements_;
};

/// A model's batches on the GPU. The model must outlive it.
class GpuModel {
public:
    explicit GpuModel(const LoadedModel& loaded) : loaded_(loaded), model_(loaded.model) {}

    [[nodiscard]] dvec3 origin() const { return model_.extent.box.center(); }

    /// In the entry's pose. The level must be 0 unless the model has its coarse versions.
    std::vector<GpuBatch>& batches_for(const SceneModel& entry, int level);

private:
    const LoadedModel& loaded_;
    const Model& model_;
    std::vector<GpuBatch> still_, fewer_, moving_;
    std::optional<std::pair<Index, double>> moment_; ///< that the moving ones are posed for
};

} // namespace frusta
