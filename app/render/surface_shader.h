#pragma once

#include "gl/program.h"
#include "pane/pane.h"
#include "render/gpu_model.h"

namespace frusta {

/// What a pass writes into its target.
enum class Output {
    colour,
    data ///< the world normal, and in alpha the distance along the view axis
};

/// `crop` is applied after the projection; `viewport_size` is that of the current OpenGL viewport.
struct PassSetting {
    const Shot& shot;
    gl::Programs& programs;
    dmat4 crop;
    ivec2 viewport_size;
    double pixel_ratio;
    Output output;
    GLuint occlusion = 0; ///< a texture over the shot's viewport

    [[nodiscard]] bool blends(const Material& material) const {
        const Shading shading = shot.look.shading;
        return material.opacity == Opacity::blended && output == Output::colour &&
               (shading == Shading::lit || shading == Shading::flat || shading == Shading::unlit);
    }
};

/// What is drawn, which decides the primitive and the colour.
enum class Role { faces, edges, wires, lines, points, marked_faces, marked_edges, marked_points };

[[nodiscard]] GLenum primitive_of(Role role);

[[nodiscard]] inline bool is_mark(Role role) {
    return role == Role::marked_faces || role == Role::marked_edges || role == Role::marked_points;
}

/// Chooses the variants of surface.vert and surface.frag for one model, and sets their uniforms.
class SurfaceShader {
public:
    SurfaceShader(const PassSetting& setting, const Model& model, GpuModel& gpu)
        : setting_(setting), shot_(setting.shot), model_(model), gpu_(gpu) {}

    void use(const GpuBatch& batch, const Material& material, Role role);

    /// For what is selected. It lasts until the next use().
    void tint(bool on) const;

private:
    [[nodiscard]] std::string defines_for(const GpuBatch& batch, const Material& material, Role role, bool lit) const;
    void set_geometry_uniforms(const gl::Program& program) const;

    const PassSetting& setting_;
    const Shot& shot_;
    const Model& model_;
    GpuModel& gpu_;
    const gl::Program* current_ = nullptr;
};

} // namespace frusta
