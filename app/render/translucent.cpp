#include "render/renderer.h"

/// The renderer's work on what is blended or lets light through.
namespace frusta {
namespace {

/// Each layer sends every translucent triangle twice, so a model with very many gets fewer layers.
std::size_t layers_allowed(const Pane& pane, std::size_t triangles) {
    constexpr std::size_t budget = 16'000'000, most = 64, fewest = 4;
    const std::size_t layers = std::min(budget / triangles, most);
    return layers < fewest || pane.shots[0].hurried ? 0 : layers;
}

} // namespace

Translucency translucency_of(const Pane& pane) {
    Translucency found;
    for (const Shot& shot : pane.shots)
        for (const SceneModel& entry : shot.models) {
            const Drawn drawn{shot};
            const Model& model = entry.model();
            if (std::ranges::none_of(model.materials, [&](const Material& each) { return drawn.is_translucent(each); }))
                continue;
            for (const Placement& placement : model.placements) {
                const Elements<3>& triangles = model.mesh_of(placement).triangles;
                for (std::size_t run = 0; run < triangles.runs.size(); ++run) {
                    const Material& material = model.materials[triangles.runs[run].material];
                    if (drawn.is_translucent(material))
                        found.triangles += triangles.end_of_run(run) - triangles.runs[run].first;
                    found.glass = found.glass || drawn.is_glass(material);
                    found.bends = found.bends || (drawn.is_glass(material) && bends_light(material));
                }
            }
        }
    return found;
}

void Renderer::keep_backdrop(const Pane& pane, const Tile& tile, const gl::Target& target, std::size_t layer) {
    constexpr std::size_t most_kept = 6;
    const bool keep = keeping_backdrops_ && backdrops_.size() < most_kept;
    gl::Texture& copy = keep ? backdrops_.emplace_back() : tile_backdrop_;
    if (!copy) copy = gl::Texture("behind the glass");
    glBindTexture(GL_TEXTURE_2D, copy.name());
    target.copy_to_texture();
    gl::set_plain_sampling(GL_LINEAR);
    straight_ = bent_ = {copy.name(), tile.area};
    if (!translucency_of(pane).bends) return;
    if (tile.covers(pane.size) || backdrops_.empty()) {
        glGenerateMipmap(GL_TEXTURE_2D);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    } else {
        bent_ = {backdrops_[std::min(layer, backdrops_.size() - 1)].name(), tile.enlarged(whole(pane.size))};
    }
}

void Renderer::prepare_backdrops(const Pane& pane) {
    constexpr double longest_side = 2048;
    const double scale = std::min(1.0, longest_side / std::max(pane.size.x, pane.size.y));
    Pane small = pane;
    small.size = max(round(dvec2(pane.size) * scale), 1.0);
    small.guides = small.overlay = {pane.overlay.pixel_ratio * scale};
    small.guides.add(pane.guides, {0, 0}, scale);
    for (Shot& shot : small.shots) {
        Rect& viewport = shot.pipeline.viewport;
        const glm::ivec4 scaled = round(dvec4(viewport.origin(), viewport.size()) * scale);
        viewport = {scaled[0], scaled[1], std::max(scaled[2], 1), std::max(scaled[3], 1)};
    }
    backdrops_.clear();
    keeping_backdrops_ = true;
    gl::Target target;
    try {
        draw(small, target);
    } catch (...) {
        keeping_backdrops_ = false;
        throw;
    }
    keeping_backdrops_ = false;
    pane_of_backdrops_ = pane;
}

/// Each sample gets its surfaces in their true order, from the back. Any layers past the allowance are sorted by
/// triangle.
void Renderer::draw_translucent(const Pane& pane, const Tile& tile, gl::Target& target) {
    const Translucency found = translucency_of(pane);
    if (found.triangles == 0) return;
    const auto draw_layer = [&](Stage stage, GLenum depth_test, std::size_t layer) {
        if (found.glass) keep_backdrop(pane, tile, target, layer);
        glDepthFunc(depth_test);
        draw_shots(pane, tile, Output::colour, stage);
    };
    const std::size_t allowed = layers_allowed(pane, found.triangles);
    if (allowed == 0) {
        draw_layer(Stage::sorted, GL_LEQUAL, 0);
    } else {
        peeler_.start(target);
        std::size_t layer = 0;
        for (; layer < allowed && peeler_.find_next([&] { draw_shots(pane, tile, Output::colour, Stage::find_layer); });
             ++layer)
            draw_layer(Stage::layer, GL_EQUAL, layer);
        if (layer == allowed) draw_layer(Stage::sorted, GL_LESS, layer);
        peeler_.finish();
    }
    glEnable(GL_BLEND);
}

} // namespace frusta
