#include "render/renderer.h"

#include "render/shadow_image.h"

#include <algorithm>
#include <chrono>
#include <utility>

namespace frusta {
namespace {

void begin(const Pane& pane, const Tile& tile, gl::Target& target, Output output, bool translucent) {
    const Look& look = pane.look;
    if (output == Output::data) {
        target.bind({tile.area.size(), 1, GL_RGBA32F, GL_DEPTH_COMPONENT32F});
    } else {
        const int most = translucent && !gl::features().sample_reading ? 1 : gl::most_samples();
        const int samples = std::clamp(look.samples / (tile.zoom * tile.zoom), 1, most);
        // Layer upon layer of light would be rounded each time in eight bits.
        const bool layered = translucent && Drawn{pane.shots[0]}.environment;
        target.bind({tile.area.size(), samples, static_cast<GLenum>(layered ? GL_RGBA16F : GL_RGBA8),
                     static_cast<GLenum>(look.depth_bits == 16 ? GL_DEPTH_COMPONENT16 : GL_DEPTH_COMPONENT24)});
    }
    for (const GLenum capability : {GL_SCISSOR_TEST, GL_CULL_FACE, GL_DITHER, GL_BLEND})
        glDisable(capability);
    gl::enable_basics();
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(GL_TRUE);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    const vec4 clear = look.transparent || output == Output::data ? vec4(0) : vec4(look.background) / 255.0F;
    glClearColor(clear.r, clear.g, clear.b, clear.a);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void clamp_depth(bool on) {
    if (gl::features().depth_clamp) (on ? glEnable : glDisable)(GL_DEPTH_CLAMP);
}

/// A map may have cut the surface far finer, which casts the same shadow. Its wires or corners would not.
const Geometry& caster_of(const Shot& shot, const DrawnModel& entry) {
    const bool faces = shot.look.shading != Shading::wireframe && shot.look.shading != Shading::points;
    return faces && entry.own.model->totals.triangles < entry.surface().model->totals.triangles ? entry.own
                                                                                                : entry.surface();
}

/// The shots with nothing but what is selected, filling a picture of their own.
std::vector<Shot> selection_alone(const Pane& pane) {
    std::vector<Shot> shots;
    for (const Shot& each : pane.shots) {
        if (std::ranges::none_of(each.models, [&](const DrawnModel& entry) { return shows_selection(each, entry); }))
            continue;
        Shot& shot = shots.emplace_back(each);
        shot.pipeline.viewport = whole(shot.pipeline.viewport.size());
        shot.look.two_sided = shot.selection_only = true;
    }
    return shots;
}

} // namespace

bool Renderer::draw_shot(const Shot& shot, const Tile& tile, double pixel_ratio, Output output, Stage stage,
                         const Shade* shade) {
    const Rect area = tile.area;
    const Rect viewport = tile.enlarged(shot.pipeline.viewport);
    const Rect visible = intersection(viewport, area);
    if (visible.empty()) return false;

    // A point is dropped whole when its centre is clipped, so the sub-frustum reaches a little past the tile.
    const double point_size = std::max(shot.look.point_size, shot.look.spaced_points ? largest_spaced_point : 0);
    const int margin = std::min(static_cast<int>(point_size * pixel_ratio * tile.zoom / 2) + 1, 512);
    const Rect region =
        intersection(viewport, {area.x - margin, area.y - margin, area.width + 2 * margin, area.height + 2 * margin});
    glViewport(region.x - area.x, region.y - area.y, region.width, region.height);
    glScissor(visible.x - area.x, visible.y - area.y, visible.width, visible.height);
    glEnable(GL_SCISSOR_TEST);

    std::vector<std::reference_wrapper<const DrawnModel>> models(shot.models.begin(), shot.models.end());
    if (stage == Stage::sorted)
        std::ranges::stable_sort(models, std::greater(), [&](const DrawnModel& entry) {
            return depth_of(shot.pipeline, transformed(shot.pipeline.model, entry.extent.box.center()));
        });
    const PassSetting setting{{.shot = shot, .output = output, .shade = shade},
                              programs_,
                              feedback,
                              models_,
                              textures_,
                              environment_,
                              tile,
                              crop_matrix(viewport, region),
                              region.size(),
                              pixel_ratio * tile.zoom,
                              stage == Stage::find_layer ? &peeler_ : nullptr,
                              straight_,
                              bent_};
    if (stage == Stage::surroundings && shot.look.show_environment && setting.environment) {
        glDisable(GL_DEPTH_TEST);
        environment_.draw(shot, setting.crop, programs_);
        glEnable(GL_DEPTH_TEST);
    }
    bool stacked = false;
    for (const DrawnModel& entry : models) {
        const Styles styles(shot, entry);
        const Geometry& geometry = stage == Stage::defects   ? entry.marks
                                   : output == Output::depth ? caster_of(shot, entry)
                                                             : entry.surface();
        if (stage == Stage::surroundings || !geometry.model) continue;
        SurfacePass pass(setting, entry, geometry, styles);
        if (stage == Stage::opaque) pass.draw_opaque(!shot.colour_map);
        if (stage == Stage::opaque && shot.colour_map && (shot.look.edges || shot.look.creases))
            SurfacePass(setting, entry, entry.own, styles).draw_edges();
        if (stage == Stage::find_layer || stage == Stage::layer) pass.draw_layer();
        if (stage == Stage::sorted) pass.draw_sorted(Sorting::by_middles);
        if (stage == Stage::stacked && pass.draw_sorted(Sorting::by_planes)) stacked = true;
        if (stage == Stage::defects) pass.draw_marks();
    }
    if (stage == Stage::opaque && shot.look.caps) draw_caps(setting);
    glDisable(GL_SCISSOR_TEST);
    glViewport(0, 0, area.width, area.height);
    return stacked;
}

bool Renderer::draw_shots(const Pane& pane, const Tile& tile, Output output, Stage stage) {
    bool stacked = false;
    for (const Shot& shot : pane.shots) {
        const bool shaded = output == Output::colour && shot.shares_camera_with(pane.shots[0]) &&
                            (pane.cast_shadows || shot.look.occlusion);
        if (draw_shot(shot, tile, pane.overlay.pixel_ratio, output, stage, shaded ? shade_ : nullptr)) stacked = true;
    }
    return stacked;
}

void Renderer::draw_caps(const PassSetting& setting) {
    const Shot& shot = setting.shot;
    for (std::size_t i = 0; i < shot.clip_planes.size(); ++i) {
        // A cap is clipped by every plane but its own.
        Shot others = shot;
        others.clip_planes.erase(others.clip_planes.begin() + static_cast<std::ptrdiff_t>(i));
        others.look.cull_back_faces = others.look.tint_back_faces = false;
        for (const DrawnModel& entry : shot.models) {
            const dvec4 plane = shot.clip_planes[i] * shot.pipeline.model;
            const Geometry& cap = entry.caps[i];
            const Geometry& inside = entry.insides[i];
            const auto shows = [](const Geometry& each) { return each.model && !each.model->placements.empty(); };
            const PassSetting own{{.shot = others, .output = setting.output, .shade = setting.shade},
                                  programs_,
                                  feedback,
                                  models_,
                                  textures_,
                                  environment_,
                                  setting.tile,
                                  setting.crop,
                                  setting.viewport_size,
                                  setting.pixel_ratio};
            const Styles styles(shot, entry);
            if (shows(inside))
                SurfacePass(own, entry, inside, styles, false).draw_cap(normalize(dvec3(plane)), CapPaint::field);
            if (shows(cap))
                SurfacePass(own, entry, cap, styles, false)
                    .draw_cap(normalize(dvec3(plane)), shows(inside) ? CapPaint::none : CapPaint::hatched);
        }
    }
}

/// The depths are drawn again, with a rim around the tile, so that tiles agree.
void Renderer::draw_eye_dome(const Pane& pane, const Tile& tile, gl::Target& target) {
    if (pane.shots.empty() || !pane.shots[0].look.eye_dome || pane.shots[0].splats) return;
    const int reach = std::min(static_cast<int>(std::lround(2 * pane.overlay.pixel_ratio * tile.zoom)), 256);
    const Rect area = tile.area;
    draw_tile(pane, {{area.x - reach, area.y - reach, area.width + 2 * reach, area.height + 2 * reach}, tile.zoom},
              depths_, Output::data, {});
    target.bind(gl::TargetFormat(target.format()));
    glViewport(0, 0, area.width, area.height);
    const gl::Program& program = programs_.get({"picture.vert", "eye_dome.frag"});
    const Pipeline& pipeline = pane.shots[0].pipeline;
    program.set("reach", reach);
    program.set("step_size", vec2(dvec2(pixel_size(pipeline, 0), pixel_size(pipeline, 1) - pixel_size(pipeline, 0)) *
                                  (1.0 * reach / tile.zoom)));
    glBindTexture(GL_TEXTURE_2D, depths_.texture());
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_SRC_COLOR);
    quad_.draw(program);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_DEPTH_TEST);
}

void Renderer::draw_alone(const std::vector<Shot>& shots, gl::Target& target, Output output) {
    DrawList pane{blank_pane(shots[0].pipeline.viewport.size(), shots[0].look, 1)};
    pane.shots = shots;
    draw(pane, {whole(pane.size)}, target, output);
}

void Renderer::prepare_shadow(const Shot& shot) {
    draw_alone({shot}, data_, Output::data);
    std::vector<vec4> depths(shadow_side * shadow_side);
    data_.read(shot.pipeline.viewport, GL_FLOAT, depths.data());
    shadow_ = gl::Texture("ground shadow");
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, shadow_side, shadow_side, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 shadow_image(shot, depths).data());
    gl::set_plain_sampling(GL_LINEAR);
    shot_of_shadow_ = shot;
}

void Renderer::draw_picture(GLuint texture, std::array<dvec4, 4> corners, double opacity, Rect viewport,
                            const Tile& tile, const char* defines) {
    const gl::Program& program = programs_.get({"picture.vert", "picture.frag"}, defines);
    program.set("opacity", opacity);
    draw_quad(program, texture, corners, viewport, tile);
}

void Renderer::draw_marked_point(const Pane& pane, const Tile& tile) {
    if (pane.shots.empty() || !pane.shots[0].marked) return;
    const Shot& shot = pane.shots[0];
    const dvec4 clip =
        feedback.trace(in_convention(shot.pipeline, shot.convention), shot.vertex_lines, {*shot.marked, 1}).clip;
    const Trace traced = completed({.clip = inverse(shot.convention.clip_change()) * clip}, shot.pipeline);
    if (!traced.window || !(traced.clip.w > 0)) return;
    const Palette palette = palette_on(shot.look.background);
    Drawing marker{pane.overlay.pixel_ratio};
    marker.dot(*traced.window, 5.5, palette.background);
    marker.dot(*traced.window, 4, palette.gold);
    painter_.paint(marker, tile, programs_);
}

void Renderer::draw_selection(const Pane& pane, const Tile& tile) {
    const gl::Program& program = programs_.get({"picture.vert", "selection.frag"});
    program.set("width", 2 * pane.overlay.pixel_ratio);
    program.set("colour", vec3(0.6F, 1, 1));
    draw_quad(program, selection_.texture(), {{{-1, -1, 0, 1}, {1, -1, 0, 1}, {-1, 1, 0, 1}, {1, 1, 0, 1}}},
              pane.shots[0].pipeline.viewport, tile);
}

void Renderer::draw_quad(const gl::Program& program, GLuint texture, std::array<dvec4, 4> corners, Rect viewport,
                         const Tile& tile) {
    viewport = tile.enlarged(viewport);
    const Rect region = intersection(viewport, tile.area);
    if (region.empty()) return;
    std::array<vec4, 4> cropped{};
    std::ranges::transform(corners, cropped.begin(),
                           [&](dvec4 corner) { return vec4(crop_matrix(viewport, region) * corner); });
    glViewport(region.x - tile.area.x, region.y - tile.area.y, region.width, region.height);
    glBindTexture(GL_TEXTURE_2D, texture);
    quad_.draw(program, cropped);
    glViewport(0, 0, tile.area.width, tile.area.height);
}

void Renderer::draw_photograph(const Pane& pane, const Tile& tile, double opacity) {
    if (!pane.photograph || opacity == 0) return;
    if (std::exchange(image_of_photograph_, pane.photograph) != pane.photograph) {
        photograph_ = upload_image(*pane.photograph);
        for (const GLenum direction : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
            glTexParameteri(GL_TEXTURE_2D, direction, GL_CLAMP_TO_EDGE);
    }
    glDisable(GL_DEPTH_TEST);
    draw_picture(photograph_.name(), {{{-1, 1, 0, 1}, {1, 1, 0, 1}, {-1, -1, 0, 1}, {1, -1, 0, 1}}}, opacity,
                 pane.shots[0].pipeline.viewport, tile);
    glEnable(GL_DEPTH_TEST);
}

std::optional<double> Renderer::draw_timed(const DrawList& pane, gl::Target& target, const Shadows* shadows) {
    const bool culls = gl::is_software(); // and so may be given other lists
    models_.forget_unused();
    for (const Shot& shot : pane.shots)
        for (const DrawnModel& entry : shot.models)
            for (std::size_t i = 0, count = models_.batches(entry.surface()).size(); i < count && !culls; ++i) {
                models_.triangles(entry.surface(), i);
                models_.points(entry.surface(), i);
            }
    for (const Shot& shot : pane.shots)
        splats_.send(shot.splats);
    gl::finish();
    const std::size_t programs = programs_.count();
    const auto start = std::chrono::steady_clock::now();
    draw(pane, {whole(pane.size)}, target, Output::colour, shadows);
    gl::finish();
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return programs_.count() == programs || seconds > 0.4 ? std::optional(seconds) : std::nullopt;
}

void Renderer::make_textures(const Pane& pane) {
    if (!pane.shots.empty() && Drawn{pane.shots[0]}.environment)
        environment_.prepare(pane.shots[0].look.lighting, programs_);
    if (pane.film && shot_on_film_ != pane.film->shot) {
        draw_alone({pane.film->shot}, film_, Output::colour);
        shot_on_film_ = pane.film->shot;
    }
    if (pane.shadow && shot_of_shadow_ != pane.shadow->shot) prepare_shadow(pane.shadow->shot);
    if (const auto shots = selection_alone(pane); std::exchange(shots_of_selection_, shots) != shots && !shots.empty())
        draw_alone(shots, selection_, Output::data);
}

void Renderer::draw_bent(const Pane& pane, const Tile& tile, gl::Target& target, Output output,
                         const Shadows* shadows) {
    const auto go_on = [&] {
        target.bind(gl::TargetFormat(target.format()));
        glViewport(0, 0, tile.area.width, tile.area.height);
        glDisable(GL_DEPTH_TEST);
        if (output == Output::colour) glEnable(GL_BLEND);
    };
    Pane behind = blank_pane(pane.size, pane.look, 1);
    behind.look.samples = 1;
    begin(behind, tile, target, output, false);
    if (output == Output::colour) {
        go_on();
        draw_photograph(pane, tile, 1);
        painter_.paint(pane.guides, tile, programs_);
    }
    lens_.aim(pane, tile);
    for (std::size_t layer = 0; layer < pane.pinholes.size(); ++layer) {
        const Tile source = lens_.source_of(layer);
        if (source.area.empty()) continue;
        draw_pane(pane.pinholes[layer], source, lens_.target, output, layer == 0 ? shadows : nullptr);
        go_on();
        lens_.bend(pane, layer, output, programs_);
    }
    if (output == Output::colour) {
        draw_photograph(pane, tile, pane.photograph_over_model);
        glDisable(GL_DEPTH_TEST);
        clamp_depth(true);
        painter_.paint(pane.overlay, tile, programs_);
        clamp_depth(false);
    }
    gl::check_errors("bending the picture");
}

void Renderer::draw_pane(const Pane& pane, const Tile& tile, gl::Target& target, Output output,
                         const Shadows* shadows) {
    if (!pane.pinholes.empty()) return draw_bent(pane, tile, target, output, shadows);
    models_.forget_unused();
    textures_.forget_unused();
    splats_.forget_unused();
    programs_.forget_old_edits();
    for (const Shot& shot : pane.shots)
        if (!shot.vertex_lines.empty()) feedback.require(shot.vertex_lines);
    if (output == Output::data) return draw_tile(pane, tile, target, output, {});
    const Translucency found = translucency_of(pane);
    around_inset_ = {};
    const Rect inset = intersection(tile.enlarged(found.area), tile.area);
    if (!keeping_backdrops_) make_textures(pane);
    if (!keeping_backdrops_ && !inset.empty() && found.bends && !tile.covers(pane.size) && pane_of_backdrops_ != pane)
        prepare_backdrops(pane);
    prepare_shade(pane, tile, shadows);
    if (keeping_backdrops_) return draw_tile(pane, tile, target, output, found);
    if (inset.empty()) return draw_tile(pane, tile, target, output, {});
    const auto pixels = [](Rect rect) { return 1.0 * rect.width * rect.height; };
    if (!gl::features().sample_reading)
        draw_enlarged(pane, tile, target, found);
    else if (pixels(inset) < pixels(tile.area) / 2)
        draw_with_inset(pane, tile, inset, target, found);
    else
        draw_tile(pane, tile, target, output, found);
}

void Renderer::draw_tile(const Pane& pane, const Tile& tile, gl::Target& target, Output output,
                         const Translucency& found) {
    begin(pane, tile, target, output, found.triangles > 0);
    glViewport(0, 0, tile.area.width, tile.area.height);
    if (output == Output::colour && !pane.look.transparent) draw_shots(pane, tile, output, Stage::surroundings);
    if (output == Output::colour) draw_photograph(pane, tile, 1);
    if (output == Output::colour && pane.ground && shade_ != nullptr) draw_ground(pane, tile);
    draw_shots(pane, tile, output, Stage::opaque);

    if (output == Output::colour) {
        draw_eye_dome(pane, tile, target);
        glEnable(GL_BLEND);
        glDepthMask(GL_FALSE);
        // Guides have been clipped already, and may reach past planes that were fitted to the models.
        clamp_depth(true);
        if (pane.shadow)
            draw_picture(shadow_.name(), pane.shadow->corners, 1, pane.shots[0].pipeline.viewport, tile,
                         depth_clamp_defines());
        painter_.paint(pane.guides, tile, programs_);
        if (pane.film)
            draw_picture(film_.texture(), pane.film->corners, 0.92, whole(pane.size), tile, depth_clamp_defines());
        clamp_depth(false);
        splats_.draw(pane, tile, target, programs_, models_);
        draw_translucent(pane, tile, target, found);
        draw_shots(pane, tile, output, Stage::defects);
        draw_photograph(pane, tile, pane.photograph_over_model);

        glDisable(GL_DEPTH_TEST);
        if (!shots_of_selection_.empty()) draw_selection(pane, tile);
        clamp_depth(true);
        for (const Shot& shot : pane.shots)
            if (shot.outline) painter_.paint(*shot.outline, tile, programs_);
        draw_marked_point(pane, tile);
        painter_.paint(pane.overlay, tile, programs_);
        clamp_depth(false);
    }
    target.resolve(programs_, quad_);
    gl::check_errors("drawing the scene");
}

} // namespace frusta
