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

private:
    struct Resident {
        std::weak_ptr<const LoadedModel> source;
        std::unique_ptr<GpuModel> gpu;
    };
    enum class Stage { opaque, blended };

    GpuModel& on_gpu(const SceneModel& entry);
    void draw_shot(const Shot& shot, const Tile& tile, double ink, Output output, Stage stage);
    void draw_picture(GLuint texture, std::array<dvec4, 4> corners, double opacity, const Pane& pane, const Tile& tile);

    gl::Programs programs_;
    Painter painter_;
    std::vector<Resident> residents_;
    gl::VertexArray no_vertices_;
    gl::Target film_;
    std::optional<Shot> shot_on_film_;
};

} // namespace frusta
