#pragma once

#include "gl/quad.h"
#include "gl/throttle.h"
#include "render/blend_order.h"
#include "render/culling.h"
#include "render/surface_shader.h"
#include "render/view_culler.h"

namespace frusta {

/// What fills a cut.
enum class CapPaint { hatched, field, none };

/// One model of one shot, drawn into one tile.
class SurfacePass {
public:
    /// The geometry is one of the entry's. A cut has been made where the model stands, so it is not `placed` again.
    SurfacePass(const PassSetting& setting, const DrawnModel& entry, const Geometry& geometry, const Styles& styles,
                bool placed = true);
    ~SurfacePass();
    SurfacePass(const SurfacePass&) = delete;
    SurfacePass& operator=(const SurfacePass&) = delete;

    void draw_opaque(bool with_edges);

    /// The edges and creases alone, over a colour map, whose own triangles are finer.
    void draw_edges();

    /// The translucent triangles, as they come: the depth test picks one layer of them.
    void draw_layer();

    /// The same, sorted from the back. False if there are none, or no order is found.
    bool draw_sorted(Sorting sorting);

    /// For the marks of a defect.
    void draw_marks();

    /// For the shape of a cut.
    void draw_cap(dvec3 normal, CapPaint paint);

private:
    /// Consecutive placements of a batch that one call can draw.
    struct Instances {
        GpuBatch& gpu;
        std::size_t batch, first, count;

        [[nodiscard]] const Placement& front() const { return gpu.placements[first]; }
        [[nodiscard]] Instances only(std::size_t i) const { return {gpu, batch, first + i, 1}; }
    };
    enum class Sides { both, fronts, backs };

    [[nodiscard]] bool draws_lines() const;
    [[nodiscard]] Capsule capsule_of(Role role) const;

    /// Whether the shader leaves a batch's vertices where the matrices put them.
    [[nodiscard]] bool is_predictable(const GpuBatch& gpu) const;
    [[nodiscard]] bool is_mirrored(const Instances& instances) const;
    void gather_instances();
    [[nodiscard]] std::span<const IndexList::Range> ranges_in_view(const Instances& instances, const IndexList& list);
    [[nodiscard]] SampleGrid grid_for(const Instances& one) const;
    [[nodiscard]] bool keeps_the_nearest() const;
    [[nodiscard]] bool hides_what_is_behind(const Instances& one) const;
    [[nodiscard]] bool leaves_out_backs(const Paint& material) const;
    [[nodiscard]] bool has_varied_faces(const Mesh& mesh) const;
    [[nodiscard]] PartStyle style_of(Index part, Role role) const;
    [[nodiscard]] Paint paint_of(Index material, Index part, Role role) const;

    /// Draws the ranges of a list whose parts are shown, material by material.
    void draw(const Instances& instances, const IndexList& list, Role role, Sides sides = Sides::both);
    void send(const Instances& instances, const IndexList& list, Role role, const Capsule& capsule, std::size_t first,
              std::size_t count);
    void draw_faces(const Instances& instances);
    /// False, with nothing drawn, unless that is the quicker way and gives the same picture.
    bool draw_in_patches(const Instances& instances);
    void draw_points(const Instances& instances);
    void draw_fronts_over_backs(const Instances& instances, const IndexList& list);

    const PassSetting& setting_;
    const Shot& shot_;
    Pipeline pipeline_;
    const DrawnModel& entry_;
    const Geometry& geometry_;
    const Model& model_;
    const Styles& styles_;
    GpuModels& sent_;
    std::vector<GpuBatch>& batches_;
    SurfaceShader shader_;
    const bool software_ = gl::is_software();
    const std::size_t piece_; ///< about how many indices are sent off at once
    dmat4 to_clip_;
    std::vector<Instances> instances_;
    std::vector<IndexList::Range> in_view_;
    gl::Quad quad_;
    gl::Throttle throttle_;
    std::size_t unflushed_ = 0; ///< indices
    bool blending_ = false;     ///< the faces to draw are the translucent ones
    vec2 step_back_{0};         ///< of faces, as glPolygonOffset takes it
    double mark_opacity_ = 1;
    std::optional<dvec3> cap_normal_;
    CapPaint cap_paint_ = CapPaint::hatched;
};

} // namespace frusta
