#pragma once

#include "gl/target.h"
#include "render/painter.h"
#include "render/surface_pass.h"

namespace frusta {

/// Turns panes into pixels, for the window and for files alike. It needs a current OpenGL context, and keeps on the
/// GPU the models that some scene still holds.
class Renderer {
public:
    /// Leaves the result in the target's texture, with colours multiplied by alpha.
    void draw(const Pane& pane, const Tile& tile, gl::Target& target, Output output = Output::colour);
    void draw(const Pane& pane, gl::Target& target) { draw(pane, {whole(pane.size)}, target); }

    /// Draws it, and gives the seconds that the driver took, not counting the sending of models. Nothing if a shader
    /// had to be compiled and the time is short enough to be all its doing.
    std::optional<double> draw_timed(const Pane& pane, gl::Target& target);

    /// Has the driver compile what a plain model needs, for when there is time to spare before the first picture.
    void warm_up();

private:
    struct Resident {
        std::weak_ptr<const LoadedModel> source;
        std::unique_ptr<GpuModel> gpu;
    };
    enum class Stage { opaque, blended, defects };

    GpuModel& on_gpu(const SceneModel& entry);
    void draw_shot(const Shot& shot, const Tile& tile, double pixel_ratio, Output output, Stage stage);
    void draw_caps(const PassSetting& setting);
    void draw_picture(GLuint texture, std::array<dvec4, 4> corners, double opacity, Rect viewport, const Tile& tile);
    void draw_photograph(const Pane& pane, const Tile& tile, double opacity);
    void draw_quad(const gl::Program& program, GLuint texture, const std::array<vec4, 4>& corners);

    /// Makes the textures that a pane needs, unless they are still those of the last one.
    void prepare(const Pane& pane);
    void prepare_occlusion(const Shot& shot);
    void prepare_shadow(const Shot& shot);
    void draw_alone(const Shot& shot, gl::Target& target, Output output);

    gl::Programs programs_;
    Painter painter_;
    std::vector<Resident> residents_;
    gl::VertexArray no_vertices_;
    gl::Target film_, data_, occlusion_;
    gl::Texture shadow_, photograph_;
    std::shared_ptr<const Image> image_of_photograph_;
    std::optional<Shot> shot_on_film_, shot_of_occlusion_, shot_of_shadow_;
};

} // namespace frusta
