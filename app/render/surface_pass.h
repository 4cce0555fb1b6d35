#pragma once

#include "gl/program.h"
#include "render/gpu_model.h"
#include "render/pane.h"

namespace frusta {

/// What a pass writes into its target.
enum class Output {
    colour,
    data ///< the world normal, and in alpha the distance along the view axis
};

/// One model of one shot, drawn into one tile. It chooses the shader variants and sets their uniforms.
class SurfacePass {
public:
    /// `crop` is applied after the projection; `viewport_size` is that of the current OpenGL viewport.
    struct Setting {
        const Shot& shot;
        gl::Programs& programs;
        dmat4 crop;
        ivec2 viewport_size;
        double ink;
        Output output;
        GLuint occlusion = 0; ///< a texture over the shot's viewport
    };

    /// What is drawn, which decides the primitive and the colour.
    enum class Role { faces, edges, wires, lines, points, marked_faces, marked_edges, marked_points };

    SurfacePass(const Setting& setting, const SceneModel& entry, GpuModel& gpu);

    ~SurfacePass();
    SurfacePass(const SurfacePass&) = delete;
    SurfacePass& operator=(const SurfacePass&) = delete;

    void draw_opaque();
    void draw_blended();
    void draw_defect();

    /// For the shape of a cut.
    void draw_cap();

private:
    /// Draws the ranges of a list whose parts are shown, material by material.
    void draw(const IndexList& list, Role role, bool blended = false);
    void draw_faces();
    void draw_marks(const IndexList& list, Role role, double opacity);
    [[nodiscard]] bool tinted(Index part) const;

    [[nodiscard]] bool blends(const Material& material) const;
    [[nodiscard]] std::string defines_for(const Material& material, Role role, bool lit) const;
    void use_material(const Material& material, Role role);
    void set_geometry_uniforms(const gl::Program& program) const;

    const Setting& setting_;
    const Shot& shot_;
    const SceneModel& entry_;
    const Model& model_;
    GpuModel& gpu_;
    GpuElements& elements_;
    const gl::Program* current_ = nullptr;
};

} // namespace frusta
