#include "render/renderer.h"

#include "mesh/placing.h"
#include "mesh/posing/deform.h"

/// The renderer's work on what is blended or lets light through.
namespace frusta {
namespace {

/// Each layer sends every translucent triangle twice, so a model with very many gets fewer layers. One that is far
/// deeper than those gets none, since the farthest layers would not show.
std::size_t layers_allowed(const Pane& pane, const Translucency& found) {
    constexpr std::size_t budget = 16'000'000, most = 64, fewest = 4;
    const std::size_t layers = std::min(budget / found.triangles, most);
    return layers < fewest || pane.shots[0].hurried || (found.layers > most && !found.glass) ? 0 : layers;
}

/// Adds where a box is drawn in the pane, or the whole viewport if it reaches behind the eye.
void add_drawn(Box& drawn, const Box& box, const Pipeline& pipeline) {
    for (const dvec3 corner : box.corners()) {
        const Trace traced = trace(pipeline, {corner, 1});
        if (traced.clip.w > 0 && finite(*traced.window))
            drawn.add(*traced.window);
        else
            drawn.add(Box{dvec3(-infinity), dvec3(infinity)});
    }
}

/// In coarse steps, so that the buffers of its size last while the camera moves.
Rect pixels_around(const Box& drawn, ivec2 pane_size) {
    constexpr double step = 64;
    if (drawn.empty()) return {};
    const ivec2 low = clamp(floor((dvec2(drawn.min) - 2.0) / step) * step, dvec2(0), dvec2(pane_size)),
                high = clamp(ceil((dvec2(drawn.max) + 2.0) / step) * step, dvec2(0), dvec2(pane_size));
    return {low.x, low.y, high.x - low.x, high.y - low.y};
}

void blur_by_levels() {
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
}

} // namespace

Translucency translucency_of(const Pane& pane) {
    constexpr float polished = 0.05F; // its blur is under a thousandth of the picture, which needs no mipmaps
    Translucency found;
    Box covered;
    for (const Shot& shot : pane.shots)
        for (const DrawnModel& own : shot.models) {
            const Drawn drawn{shot};
            const Styles styles(shot, own);
            const Geometry& entry = own.surface();
            const Model& model = *entry.model;
            if (std::ranges::none_of(model.materials, [&](const Material& each) {
                    return drawn.is_translucent(each, styles.any_see_through());
                }))
                continue;
            const std::vector<Placement> moved =
                entry.moment ? placements_in(model, pose_at(model, entry.moment)) : std::vector<Placement>();
            const std::size_t others = found.triangles;
            for (const Placement& placement : entry.moment ? moved : model.placements) {
                const Mesh& mesh = model.mesh_of(placement);
                const Elements<3>& triangles = mesh.triangles;
                const std::size_t before = found.triangles;
                for (std::size_t run = 0; run < triangles.runs.size(); ++run) {
                    const PartStyle style = styles.of(placement.part + triangles.runs[run].part);
                    if (!style.shown) continue;
                    const Paint material = styles.paint(model.materials[triangles.runs[run].material], style);
                    if (drawn.is_translucent(material)) {
                        found.triangles += triangles.end_of_run(run) - triangles.runs[run].first;
                        found.layers += rough_layers_of(model, placement, run);
                    }
                    found.glass = found.glass || drawn.is_glass(material);
                    found.bends = found.bends || (drawn.is_glass(material) && bends_light(material));
                    found.blurs = found.blurs || (drawn.is_glass(material) && material.roughness > polished);
                }
                if (found.triangles == before) continue;
                // The headlight's buffers are small enough as they are, and a skin may bulge anywhere.
                if (!drawn.environment || styles.exploded() || !shot.vertex_lines.empty() ||
                    (entry.moment && !mesh.rig.empty()))
                    covered.add(Box{dvec3(-infinity), dvec3(infinity)});
                else
                    add_drawn(covered, box_around(placement.box, own.shape.placement.matrix()), shot.pipeline);
            }
            found.models += found.triangles > others ? 1 : 0;
        }
    found.area = pixels_around(covered, pane.size);
    return found;
}

void Renderer::keep_backdrop(const Pane& pane, const Tile& tile, const gl::Target& target, std::size_t layer,
                             const Translucency& found) {
    constexpr std::size_t most_kept = 6;
    const bool keep = keeping_backdrops_ && backdrops_.size() < most_kept;
    gl::Texture& copy = keep ? backdrops_.emplace_back() : tile_backdrop_;
    copy = target.copy();
    straight_ = {copy.name(), tile.area};
    if (!around_inset_) bent_ = straight_;
    if (!found.bends) return;
    if (around_inset_) {
        glBindTexture(GL_TEXTURE_2D, around_inset_.name());
        if (layer > 0) target.copy_into_texture(tile.area.origin() - bent_.area.origin());
        if (found.blurs) blur_by_levels();
    } else if (tile.covers(pane.size) || backdrops_.empty()) {
        if (found.blurs) blur_by_levels();
    } else {
        bent_ = {backdrops_[std::min(layer, backdrops_.size() - 1)].name(), tile.enlarged(whole(pane.size)),
                 backdrops_height_};
    }
}

void Renderer::prepare_backdrops(const Pane& pane) {
    constexpr double longest_side = 2048;
    const double scale = std::min(1.0, longest_side / std::max(pane.size.x, pane.size.y));
    DrawList small{pane};
    small.size = max(round(dvec2(pane.size) * scale), 1.0);
    small.guides = small.overlay = {pane.overlay.pixel_ratio * scale};
    small.guides.add(pane.guides, {0, 0}, scale);
    for (Shot& shot : small.shots) {
        Rect& viewport = shot.pipeline.viewport;
        const glm::ivec4 scaled = round(dvec4(viewport.origin(), viewport.size()) * scale);
        viewport = {scaled[0], scaled[1], std::max(scaled[2], 1), std::max(scaled[3], 1)};
    }
    backdrops_.clear();
    backdrops_height_ = small.size.y;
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

/// Peeling needs six times the memory of a plain picture, and touching that much takes longer than drawing. So the tile
/// is drawn without what is translucent, and then the inset that holds it is drawn again on its own.
void Renderer::draw_with_inset(const Pane& pane, const Tile& tile, Rect inset, gl::Target& target,
                               const Translucency& found) {
    draw_tile(pane, tile, target, Output::colour, {.bends = found.bends && tile.covers(pane.size)});
    draw_tile(pane, {inset, tile.zoom}, inset_, Output::colour, found);
    target.paste(inset_, {inset.x - tile.area.x, inset.y - tile.area.y, inset.width, inset.height});
}

/// Where samples cannot be peeled one by one, four pixels stand for each, if there is room for them.
void Renderer::draw_enlarged(const Pane& pane, const Tile& tile, gl::Target& target, const Translucency& found) {
    const ivec2 size = tile.area.size();
    const int zoom =
        pane.look.samples > tile.zoom * tile.zoom && std::max(size.x, size.y) <= largest_enlarged_side ? 2 : 1;
    draw_tile(pane, {Tile{{}, zoom}.enlarged(tile.area), tile.zoom * zoom}, inset_, Output::colour, found);
    target.bind({size});
    target.paste(inset_, whole(size));
}

/// Each sample gets its surfaces in their true order, from the back. Any layers past the allowance are sorted by
/// triangle.
void Renderer::draw_translucent(const Pane& pane, const Tile& tile, gl::Target& target, const Translucency& found) {
    if (found.triangles == 0 && found.bends) { // the glass itself comes in an inset
        around_inset_ = target.copy();
        bent_ = {around_inset_.name(), tile.area};
    }
    if (found.triangles == 0) return;
    const auto draw_layer = [&](Stage stage, GLenum depth_test, std::size_t layer) {
        if (found.glass) keep_backdrop(pane, tile, target, layer, found);
        glDepthFunc(depth_test);
        return draw_shots(pane, tile, Output::colour, stage);
    };
    // Peeling takes time as the square of the number of layers.
    constexpr double worth_sorting = 3;
    constexpr std::size_t most_sorted = 40'000; // triangles
    if (found.layers > worth_sorting && found.triangles < most_sorted && found.models == 1 && !found.glass &&
        !pane.shots[0].hurried && draw_layer(Stage::stacked, GL_LEQUAL, 0))
        return;

    const std::size_t allowed = layers_allowed(pane, found);
    if (allowed == 0) {
        draw_layer(Stage::sorted, GL_LEQUAL, 0);
    } else {
        peeler_.start(target);
        std::size_t layer = 0;
        for (; layer < allowed &&
               peeler_.find_next([&] { draw_shots(pane, tile, Output::colour, Stage::find_layer); }, programs_);
             ++layer)
            draw_layer(Stage::layer, GL_EQUAL, layer);
        if (layer == allowed) draw_layer(Stage::sorted, GL_LESS, layer);
        peeler_.finish();
    }
    glEnable(GL_BLEND);
}

} // namespace frusta
