#include "render/renderer.h"

#include <algorithm>

namespace frusta {
namespace {

void set_enabled(GLenum capability, bool enabled) {
    (enabled ? glEnable : glDisable)(capability);
}

void begin(const Pane& pane, const Tile& tile, gl::Target& target, Output output) {
    const Look& look = pane.look;
    if (output == Output::data) {
        target.bind({tile.area.size(), 1, GL_RGBA32F, GL_DEPTH_COMPONENT32F});
    } else {
        const int samples = std::clamp(look.samples / (tile.zoom * tile.zoom), 1, gl::limit(GL_MAX_SAMPLES));
        target.bind({tile.area.size(), samples, GL_RGBA8,
                     static_cast<GLenum>(look.depth_bits == 16 ? GL_DEPTH_COMPONENT16 : GL_DEPTH_COMPONENT24)});
    }
    for (const GLenum capability : {GL_SCISSOR_TEST, GL_CULL_FACE, GL_DITHER, GL_BLEND})
        glDisable(capability);
    glEnable(GL_PROGRAM_POINT_SIZE);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(GL_TRUE);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    const vec4 clear = look.transparent || output == Output::data ? vec4(0) : vec4(look.background) / 255.0F;
    glClearColor(clear.r, clear.g, clear.b, clear.a);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

} // namespace

GpuModel& Renderer::on_gpu(const SceneModel& entry) {
    for (Resident& resident : residents_)
        if (resident.source.lock() == entry.data) return *resident.gpu;
    residents_.push_back({entry.data, std::make_unique<GpuModel>(entry.model())});
    return *residents_.back().gpu;
}

void Renderer::draw_shot(const Shot& shot, const Tile& tile, double ink, Output output, Stage stage) {
    const Rect area = tile.area;
    const Rect viewport = tile.enlarged(shot.pipeline.viewport);
    Rect visible = intersection(viewport, area);
    if (shot.scissor) visible = intersection(visible, tile.enlarged(*shot.scissor));
    if (visible.empty()) return;

    // A point is dropped whole when its centre is clipped, so the sub-frustum reaches a little past the tile.
    const int margin = std::min(static_cast<int>(shot.look.point_size * ink * tile.zoom / 2) + 1, 512);
    const Rect region =
        intersection(viewport, {area.x - margin, area.y - margin, area.width + 2 * margin, area.height + 2 * margin});
    glViewport(region.x - area.x, region.y - area.y, region.width, region.height);
    glScissor(visible.x - area.x, visible.y - area.y, visible.width, visible.height);
    glEnable(GL_SCISSOR_TEST);
    const auto enable_planes = [&](bool enabled) {
        for (std::size_t i = 0; i < shot.clip_planes.size(); ++i)
            set_enabled(GL_CLIP_DISTANCE0 + i, enabled);
    };

    std::vector<SceneModel> models = shot.models;
    if (stage == Stage::blended)
        std::ranges::stable_sort(models, std::greater(), [&](const SceneModel& entry) {
            return depth_of(shot.pipeline, transformed(shot.pipeline.model, entry.model().extent.box.center()));
        });
    const SurfacePass::Setting setting{shot,          programs_,       crop_matrix(viewport, region),
                                       region.size(), ink * tile.zoom, output};
    enable_planes(true);
    for (const SceneModel& entry : models) {
        SurfacePass pass(setting, entry, on_gpu(entry));
        if (stage == Stage::opaque)
            pass.draw_opaque();
        else
            pass.draw_blended();
    }
    enable_planes(false);
    glDisable(GL_SCISSOR_TEST);
    glViewport(0, 0, area.width, area.height);
}

void Renderer::draw_picture(GLuint texture, std::array<dvec4, 4> corners, double opacity, const Pane& pane,
                            const Tile& tile) {
    const dmat4 crop = crop_matrix(tile.enlarged(whole(pane.size)), tile.area);
    std::array<vec4, 4> cropped{};
    std::ranges::transform(corners, cropped.begin(), [&](dvec4 corner) { return vec4(crop * corner); });
    const gl::Program& program = programs_.get({"picture.vert", "picture.frag"});
    program.use();
    program.set("corners", cropped);
    program.set("opacity", opacity);
    if (!no_vertices_) no_vertices_ = gl::VertexArray("no vertices");
    glBindVertexArray(no_vertices_.name());
    glBindTexture(GL_TEXTURE_2D, texture);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

void Renderer::draw(const Pane& pane, const Tile& tile, gl::Target& target, Output output) {
    std::erase_if(residents_, [](const Resident& resident) { return resident.source.expired(); });
    if (pane.film && shot_on_film_ != pane.film->shot) {
        Pane exposure = blank_pane(pane.film->shot.pipeline.viewport.size(), pane.film->shot.look, 1);
        exposure.shots = {pane.film->shot};
        draw(exposure, film_);
        shot_on_film_ = pane.film->shot;
    }

    begin(pane, tile, target, output);
    glViewport(0, 0, tile.area.width, tile.area.height);
    const double ink = pane.overlay.ink;
    for (const Shot& shot : pane.shots)
        draw_shot(shot, tile, ink, output, Stage::opaque);

    if (output == Output::colour) {
        glEnable(GL_BLEND);
        glDepthMask(GL_FALSE);
        // Guides are not part of the scene, so the near and far planes do not cut them.
        glEnable(GL_DEPTH_CLAMP);
        painter_.paint(pane.guides, tile, programs_);
        if (pane.film) draw_picture(film_.texture(), pane.film->corners, 0.92, pane, tile);
        glDisable(GL_DEPTH_CLAMP);
        for (const Shot& shot : pane.shots)
            draw_shot(shot, tile, ink, output, Stage::blended);

        glDisable(GL_DEPTH_TEST);
        glEnable(GL_DEPTH_CLAMP);
        painter_.paint(pane.overlay, tile, programs_);
        glDisable(GL_DEPTH_CLAMP);
    }
    target.resolve();
    gl::check_errors("drawing the scene");
}

} // namespace frusta
