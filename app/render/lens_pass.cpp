#include "render/lens_pass.h"

#include "base/parallel.h"

#include <fmt/format.h>

namespace frusta {
namespace {

/// Between knots so near, a ray is off by a hundredth of a pixel or so.
constexpr int knot_step = 4;

/// The lowest and highest rays that a layer is used for, which lie a pixel inside its picture.
dvec4 bounds_of(const Pane& pinhole) {
    const dmat3 to_rays = inverse(rays_to_window(pinhole.shots[0].pipeline));
    const dvec2 a = to_rays * dvec3(1, 1, 1), b = to_rays * dvec3(pinhole.size - 1, 1);
    return {min(a, b), max(a, b)};
}

} // namespace

void LensPass::find_rays(const Pipeline& pipeline) {
    const Rect area = tile_.area;
    const ivec2 first = area.origin() / knot_step, count = (area.origin() + area.size()) / knot_step - first + 2;
    knots_ = {first.x, first.y, count.x, count.y};
    const Undistorter undistorted(pipeline.lens);
    const dmat3 to_rays = inverse(rays_to_window(pipeline));
    rays_.resize(static_cast<std::size_t>(count.x) * count.y);
    share_out(count.y, most_threads(), [&](std::size_t y) {
        for (int x = 0; x < count.x; ++x) {
            const auto ray =
                undistorted(to_rays * dvec3(dvec2((first + ivec2(x, y)) * knot_step) / (1.0 * tile_.zoom), 1));
            rays_[y * count.x + x] = ray ? vec4(normalize(dvec3(*ray, 1)), 1) : vec4(0);
        }
    });
    texture_ = gl::Texture("rays");
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, count.x, count.y, 0, GL_RGBA, GL_FLOAT, rays_.data());
    gl::set_plain_sampling(GL_NEAREST);
}

void LensPass::aim(const Pane& pane, const Tile& tile) {
    const Pipeline& pipeline = pane.shots[0].pipeline;
    tile_ = tile;
    if (auto wanted = std::tuple(rays_to_window(pipeline), pipeline.lens, tile.area, tile.zoom); wanted != rays_of_) {
        find_rays(pipeline);
        rays_of_ = std::move(wanted);
    }
    sources_.clear();
    for (const Pane& pinhole : pane.pinholes) {
        constexpr double margin = 3, coarse_step = 32; // so that the target's size lasts while the view changes
        const dmat3 to_window = rays_to_window(pinhole.shots[0].pipeline);
        Box box;
        for (const vec4 ray : rays_)
            if (ray.w > 0) box.add(to_window * (dvec3(ray) / double{ray.z}));
        const ivec2 low =
            clamp(floor((dvec2(box.min) - margin) / coarse_step) * coarse_step, dvec2(0), dvec2(pinhole.size));
        const ivec2 size =
            ivec2(clamp(ceil((dvec2(box.max) + margin) / coarse_step) * coarse_step, dvec2(0), dvec2(pinhole.size))) -
            low;
        const int zoom = std::clamp(std::min(gl::limit(GL_MAX_TEXTURE_SIZE) / 2, 8192) / std::max({size.x, size.y, 1}),
                                    1, 2 * tile.zoom);
        sources_.push_back({Tile{{}, zoom}.enlarged({low.x, low.y, size.x, size.y}), zoom});
    }
}

void LensPass::bend(const Pane& pane, std::size_t layer, Output output, gl::Programs& programs) {
    const Shot& shot = pane.pinholes[layer].shots[0];
    const Tile& source = sources_[layer];
    const gl::Program& program =
        programs.get({"picture.vert", "lens.frag"}, fmt::format("#define DATA {:d}\n#define SMOOTH {:d}\n",
                                                                output == Output::data, pane.look.samples > 1));
    const dmat3 to_texels(source.zoom, 0, 0, 0, source.zoom, 0, -source.area.x, -source.area.y, 1);
    program.set("rays_to_picture", to_texels * rays_to_window(shot.pipeline));
    program.set("to_knots",
                vec3(dvec2(tile_.area.origin()) / double{knot_step} - dvec2(knots_.origin()), 1.0 / knot_step));
    program.set("bounds", vec4(bounds_of(pane.pinholes[layer])));
    program.set("inner_bounds", layer > 0 ? vec4(bounds_of(pane.pinholes[layer - 1])) : vec4(1, 1, 0, 0));
    program.set("least_cosine", std::cos(glm::radians(widest_lens_degrees)));
    program.set("rays", 1);
    gl::bind_to_unit(1, texture_.name());
    glBindTexture(GL_TEXTURE_2D, target.texture());
    const Rect visible = intersection(tile_.enlarged(pane.shots[0].pipeline.viewport), tile_.area);
    glScissor(visible.x - tile_.area.x, visible.y - tile_.area.y, std::max(visible.width, 0),
              std::max(visible.height, 0));
    glEnable(GL_SCISSOR_TEST);
    quad_.draw(program);
    glDisable(GL_SCISSOR_TEST);
}

} // namespace frusta
