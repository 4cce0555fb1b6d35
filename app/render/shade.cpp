#include "render/shade.h"

namespace frusta {
namespace {

vec2 texel_sides(const Pipeline& pipeline, double pixels) {
    return dvec2(pixel_size(pipeline, 0), pixel_size(pipeline, 1) - pixel_size(pipeline, 0)) * pixels;
}

} // namespace

void Shade::use(const gl::Program& program) const {
    const ivec2 size = target.format().size;
    gl::bind_to_unit(shade_unit, target.texture());
    program.set("shades", shade_unit);
    program.set("eye_to_shade",
                viewport_matrix(whole(size)) * crop_matrix(pipeline.viewport, area) * pipeline.projection);
    program.set("shade_texel", texel_sides(pipeline, 1.0 * area.height / size.y));
}

void ShadeTools::draw_receivers(std::vector<Shot> shots, Rect area, ivec2 size, gl::Target& target) const {
    for (Shot& shot : shots) {
        if (area != shot.pipeline.viewport)
            shot.pipeline.projection = crop_matrix(shot.pipeline.viewport, area) * shot.pipeline.projection;
        shot.pipeline.viewport = whole(size);
        shot.least_opacity = 1;
    }
    draw_surfaces(shots, target);
}

std::vector<Shot> shots_to_shade(const Pane& pane) {
    std::vector<Shot> shots;
    for (const Shot& shot : pane.shots) {
        if (!shot.shares_camera_with(pane.shots[0])) continue;
        Shot& own = shots.emplace_back(shot);
        own.look.exposure = 0;
        own.look.background = {};
        own.outline.reset();
        own.splat_order.reset();
        for (DrawnModel& entry : own.models)
            entry.selected_parts.clear();
    }
    return shots;
}

const Shade& Occlusion::shade_of(const Pane& pane, const ShadeTools& tools) {
    constexpr double longest_side = 2048;
    std::vector<Shot> shots = shots_to_shade(pane);
    const Pipeline pipeline = shots[0].pipeline;
    // Of a magnified view, only what is near the pane.
    const Rect area =
        shots[0].vertex_lines.empty()
            ? intersection(pipeline.viewport, {-pane.size.x, -pane.size.y, 3 * pane.size.x, 3 * pane.size.y})
            : pipeline.viewport;
    if (area.empty() || (shots == shots_ && area == shade_.area)) return shade_;
    const ivec2 size =
        max(round(dvec2(area.size()) * std::min(1.0, longest_side / std::max(area.width, area.height))), 1.0);
    tools.draw_receivers(shots, area, size, surfaces_);

    accessibility_.bind({size});
    glDisable(GL_DEPTH_TEST);
    const gl::Program& program = tools.programs.get({"picture.vert", "occlusion.frag"});
    program.set("projection", crop_matrix(pipeline.viewport, area) * pipeline.projection);
    program.set("world_to_eye", dmat3(pipeline.view));
    program.set("radius", 0.2 * shots[0].extent().radius);
    glBindTexture(GL_TEXTURE_2D, surfaces_.texture());
    tools.quad.draw(program);

    shade_.target.bind({size, 1, GL_RGBA32UI});
    const gl::Program& blur = tools.programs.get({"picture.vert", "occlusion_blur.frag"});
    blur.set("accessibility", 1);
    blur.set("shade_texel", texel_sides(pipeline, 1.0 * area.height / size.y));
    gl::bind_to_unit(1, accessibility_.texture());
    glBindTexture(GL_TEXTURE_2D, surfaces_.texture());
    tools.quad.draw(blur);
    std::tie(shade_.pipeline, shade_.area, shots_) = std::tuple(pipeline, area, std::move(shots));
    return shade_;
}

} // namespace frusta
