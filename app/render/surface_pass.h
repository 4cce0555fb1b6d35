#pragma once

#include "render/surface_shader.h"

namespace frusta {

/// One model of one shot, drawn into one tile.
class SurfacePass {
public:
    SurfacePass(const PassSetting& setting, const SceneModel& entry, GpuModel& gpu);
    ~SurfacePass();
    SurfacePass(const SurfacePass&) = delete;
    SurfacePass& operator=(const SurfacePass&) = delete;

    void draw_opaque();

    /// The translucent triangles, as they come: the depth test picks one layer of them.
    void draw_layer();

    /// The same, sorted from the back.
    void draw_sorted();

    /// For the marks of a defect.
    void draw_marks();

    /// For the shape of a cut.
    void draw_cap();

private:
    /// Consecutive placements of a batch that one call can draw.
    struct Instances {
        GpuBatch& gpu;
        GpuElements& elements;
        std::size_t first, count;

        [[nodiscard]] const Placement& front() const { return gpu.placements[first]; }
    };
    enum class Sides { both, fronts, backs };

    void gather_instances();
    [[nodiscard]] bool tinted(Index part) const;
    [[nodiscard]] Material material_of(Index material, Role role) const;

    /// Draws the ranges of a list whose parts are shown, material by material.
    void draw(const Instances& instances, const IndexList& list, Role role, Sides sides = Sides::both);
    void draw_faces(const Instances& instances);
    void draw_fronts_over_backs(const Instances& instances, const IndexList& list);

    const PassSetting& setting_;
    const Shot& shot_;
    const SceneModel& entry_;
    const Model& model_;
    std::vector<GpuBatch>& batches_;
    SurfaceShader shader_;
    std::vector<Instances> instances_;
    bool blending_ = false; ///< the faces to draw are the translucent ones
    vec2 step_back_{0};     ///< of faces, as glPolygonOffset takes it
    double mark_opacity_ = 1;
};

} // namespace frusta
