#include "render/renderer.h"

#include <chrono>

/// The renderer's work on ambient occlusion and cast shadows.
namespace frusta {
namespace {

bool has_shadows(const Pane& pane) {
    return pane.cast_shadows && !intersection(pane.shots[0].pipeline.viewport, whole(pane.size)).empty();
}

} // namespace

ShadeTools Renderer::shade_tools() {
    return {programs_, environment_, quad_,
            [this](const std::vector<Shot>& shots, gl::Target& target) { draw_alone(shots, target, Output::data); },
            [this](const Shot& shot, double pixel_ratio) {
                draw_shot(shot, {shot.pipeline.viewport}, pixel_ratio, Output::depth, Stage::opaque);
            }};
}

void Renderer::prepare_shade(const Pane& pane, const Tile& tile, const Shadows* given) {
    shade_ = nullptr;
    if (pane.shots.empty()) return;
    if (!has_shadows(pane)) {
        if (pane.shots[0].look.occlusion) shade_ = &occlusion_.shade_of(pane, shade_tools());
        return;
    }
    if (given == nullptr) {
        const ShadeTools tools = shade_tools();
        const Rect area = tile.area;
        shadows_.aim(pane, {area.x / tile.zoom, area.y / tile.zoom, area.width / tile.zoom, area.height / tile.zoom},
                     tools);
        for (; !shadows_.complete(); progress_->check())
            shadows_.step(tools);
        shadows_.resolve(tools);
    }
    shade_ = &(given != nullptr ? given : &shadows_)->shade();
}

bool Renderer::refine(const DrawList& list, Shadows& shadows, double seconds) {
    const Pane& pane = list.pinholes.empty() ? static_cast<const Pane&>(list) : list.pinholes[0];
    if (!has_shadows(pane)) return false;
    const ShadeTools tools = shade_tools();
    const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
    shadows.aim(pane, whole(pane.size), tools);
    bool changed = !shadows.begun();
    while (!shadows.complete() && (!shadows.begun() || std::chrono::steady_clock::now() < end)) {
        if (!shadows.step(tools)) continue;
        changed = true;
        gl::finish();
    }
    if (changed || shadows.complete()) shadows.resolve(tools);
    return changed;
}

/// It goes under the models, which then cover it sample by sample.
void Renderer::draw_ground(const Pane& pane, const Tile& tile) {
    const gl::Program& program = programs_.get({"picture.vert", "ground_shade.frag"});
    shade_->use(program);
    program.set("to_shade", vec4(dvec2(1.0 / tile.zoom),
                                 dvec2(tile.area.origin()) / (1.0 * tile.zoom) - dvec2(shade_->area.origin())));
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    draw_quad(program, 0, {{{-1, -1, 0, 1}, {1, -1, 0, 1}, {-1, 1, 0, 1}, {1, 1, 0, 1}}},
              pane.shots[0].pipeline.viewport, tile);
    glDisable(GL_BLEND);
    glEnable(GL_DEPTH_TEST);
}

} // namespace frusta
