#include "render/shadows.h"

#include "mesh/placing.h"

#include <fmt/format.h>

#include <bit>

namespace frusta {
namespace {

constexpr int most_layers = 16, most_texels = 1 << 24; // in a source's maps together

gl::Texture attached_sum(GLenum attachment, ivec2 size) {
    gl::Texture texture("sum of light");
    gl::allocate_image(GL_RGBA16F, size);
    gl::set_plain_sampling(GL_NEAREST);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, texture.name(), 0);
    return texture;
}

} // namespace

bool Shadows::begun() const {
    return std::ranges::all_of(sources_, [](const Source& each) {
        return each.complete() || each.drawn >= static_cast<std::size_t>(each.batch);
    });
}

bool Shadows::complete() const {
    return std::ranges::all_of(sources_, &Source::complete);
}

/// A small picture tells where the view's subject is. If that is a small part of the scene, as a vase is on a wide
/// floor, it gets maps of its own.
void Shadows::survey(ivec2 pane_size, const ShadeTools& tools) {
    constexpr double longest_side = 96, nearest_share = 0.7;
    const Pipeline& pipeline = shade_.pipeline;
    const Rect view = intersection(pipeline.viewport, whole(pane_size));
    const double step = std::max(std::max(view.width, view.height) / longest_side, 1.0);
    const ivec2 size = max(round(dvec2(view.size()) / step), 1.0);
    gl::Target target;
    tools.draw_receivers(shots_, view, size, target);
    std::vector<vec4> seen(static_cast<std::size_t>(size.x) * size.y);
    target.read(whole(size), GL_FLOAT, seen.data());

    std::multimap<double, dvec2> by_depth;
    for (int i = 0; i < std::ssize(seen); ++i)
        if (vec3(seen[i]) != vec3(0))
            by_depth.emplace(seen[i].w, dvec2(view.origin()) + (dvec2(ivec2(i % size.x, i / size.x)) + 0.5) *
                                                                   dvec2(view.size()) / dvec2(size));
    const auto at_share = [&](double share) {
        return std::next(by_depth.begin(), static_cast<std::ptrdiff_t>(share * static_cast<double>(by_depth.size())))
            ->first;
    };
    const double middle = by_depth.empty() ? depth_of(pipeline, extent_.box.center()) : at_share(0.5);
    pixel_ = std::max(std::abs(pixel_size(pipeline, middle)) / extent_.radius, 1e-6);

    const Box all{scaled(extent_.box.min), scaled(extent_.box.max)};
    Box near;
    const double farthest =
        by_depth.empty() || pipeline.parallel ? infinity : std::max(at_share(nearest_share), 1.3 * middle);
    for (const auto& [depth, place] : by_depth)
        if (depth <= farthest) near.add(scaled(unproject(pipeline, place, depth)));
    near = {max(near.min - 2 * step * pixel_, all.min), min(near.max + 2 * step * pixel_, all.max)};
    cascades_ = {all};
    if (!by_depth.empty() && length(near.size()) < 0.6 * length(all.size())) cascades_ = {near, all};
}

void Shadows::start(Source& source, int count, double pixels_a_texel, int largest_side,
                    const std::function<std::vector<LightSample>(int)>& sample) {
    const int cascades = static_cast<int>(cascades_.size());
    const double wanted = 0.8 * std::min(length(cascades_[0].size()), 2.0) / (pixel_ * pixels_a_texel);
    const int side =
        count == 0 ? 1 : 64 * static_cast<int>(std::ceil(std::clamp<double>(wanted, 256, largest_side) / 64));
    const int layers =
        std::min(static_cast<int>(std::bit_floor(static_cast<unsigned>(most_texels / (side * side)))), most_layers);
    source.batch = layers / cascades;
    source.samples = sample((count + most_layers - 1) / most_layers * most_layers);
    source.power = 0;
    for (const LightSample& each : source.samples)
        source.power += length(each.colour);
    for (LightSample& each : source.samples)
        each.colour /= source.power;
    source.drawn = 0;
    for (auto* list : {&source.acrosses, &source.upwards, &source.towards, &source.colours})
        list->resize(source.batch);
    source.windows.resize(layers);

    if (std::exchange(source.side, side) != side) {
        source.maps = gl::Texture("shadow maps", GL_TEXTURE_2D_ARRAY);
        glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_DEPTH_COMPONENT24, side, side, layers, 0, GL_DEPTH_COMPONENT,
                     GL_UNSIGNED_INT, nullptr);
        for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
            glTexParameteri(GL_TEXTURE_2D_ARRAY, filter, GL_NEAREST);
    }
    source.sums = gl::Framebuffer("sums of light");
    source.blocked = attached_sum(GL_COLOR_ATTACHMENT0, shade_.area.size());
    source.total = attached_sum(GL_COLOR_ATTACHMENT1, shade_.area.size());
    constexpr std::array<GLenum, 2> both{GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
    glDrawBuffers(2, both.data());
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
}

void Shadows::set_rays(const gl::Program& program) const {
    const auto rays_at = [&](double depth) {
        constexpr double far_off = 1000; // pixels
        const auto at = [&](double x, double y) { return scaled(unproject(shade_.pipeline, {x, y}, depth)); };
        return dmat3((at(far_off, 0) - at(0, 0)) / far_off, (at(0, far_off) - at(0, 0)) / far_off, at(0, 0));
    };
    const dmat3 first = rays_at(extent_.radius), second = rays_at(2 * extent_.radius);
    program.set("ray_origins", 2.0 * first - second);
    program.set("ray_ways", (second - first) / extent_.radius);
    program.set("first_pixel", vec2(shade_.area.origin()));
}

void Shadows::draw_ground(const ShadeTools& tools) {
    const gl::Program& program =
        tools.programs.get({"picture.vert", "ground.frag"}, fmt::format("#define SIDES {}\n", Ground::sides));
    const dvec3 origin = scaled(ground_->origin), up = ground_->axes[1];
    std::array<vec4, Ground::sides> sides{};
    for (int i = 0; i < Ground::sides; ++i) {
        const dvec2 bounds = ground_->bounds[i] / extent_.radius;
        sides[i] = dvec4(ground_->way(i), -dot(ground_->way(i), origin) - bounds.x) / (bounds.y - bounds.x);
    }
    set_rays(program);
    program.set("sides", sides);
    program.set("plane", vec4(up, -dot(up, origin)));
    program.set("parallel", static_cast<int>(shade_.pipeline.parallel));
    tools.quad.draw(program);
}

void Shadows::aim(const Pane& pane, Rect area, const ShadeTools& tools) {
    constexpr int rim = 2; // pixels that a look-up may reach past the area
    area = {area.x - rim, area.y - rim, area.width + 2 * rim, area.height + 2 * rim};
    std::vector<Shot> shots = shots_to_shade(pane);
    if (shots == shots_ && area == shade_.area && pane.ground == ground_) return;
    std::tie(shots_, ground_, shade_.area, pixel_ratio_) =
        std::tuple(std::move(shots), pane.ground, area, pane.overlay.pixel_ratio);
    const Shot& first = shots_[0];
    shade_.pipeline = first.pipeline;
    extent_ = first.extent();
    extent_.radius *= 1.01;
    survey(pane.size, tools);
    tools.draw_receivers(shots_, area, area.size(), surfaces_);
    if (ground_) draw_ground(tools);

    // A sharp shadow needs fine maps, and enough of them to smooth its edge. A soft one needs many.
    const Look& look = first.look;
    const dmat3 sky_to_world =
        first.lit_by_environment() ? environment_to_world(look, first.up_axis) : transpose(dmat3(first.pipeline.view));
    const std::vector<vec4> table = tools.environment.table(first, tools.programs);
    start(sources_[0], look.shadow_maps, 3, 1024,
          [&](int count) { return sample_sky(table, Environment::table_size, sky_to_world, count); });
    const KeyLamp lamp = look.key_light.value_or(KeyLamp());
    const int directions = std::max(static_cast<int>(look.shadow_maps * std::min(lamp.width / 60, 0.6)), 16);
    start(sources_[1], look.key_light ? directions : 0, std::min(1 + lamp.width / 15, 3.0), 2048,
          [&](int count) { return sample_disc(toward_lamp(lamp, first.up_axis), lamp.width, count); });
    sources_[0].power *= look.environment_strength;
    sources_[1].power *= look.key_strength;
    for (Source& source : sources_)
        if (!(source.power > 1e-12)) source.samples.clear();
    gl::check_errors("preparing the shadows");
}

/// Each map's grid lies a little otherwise, so that the sum has no steps, and each has another least opacity, so that
/// what is half clear is in half of them.
void Shadows::draw_maps(Source& source, const ShadeTools& tools) {
    const auto [toward, colour] = source.samples[source.drawn];
    const std::size_t slot = source.drawn % source.batch;
    const dvec3 across = perpendicular(toward), upward = cross(toward, across);
    source.acrosses[slot] = {across, 0};
    source.upwards[slot] = {upward, 0};
    source.towards[slot] = {toward, 0};
    source.colours[slot] = {colour, length(colour)};

    if (!map_) {
        map_ = gl::Framebuffer("shadow map");
        constexpr GLenum none = GL_NONE;
        glDrawBuffers(1, &none);
        glReadBuffer(none);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, map_.name());
    for (const GLenum capability : {GL_BLEND, GL_SCISSOR_TEST})
        glDisable(capability);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(GL_TRUE);
    const dmat4 turn(transpose(dmat3(across, upward, toward)));
    const double radius = extent_.radius;
    for (std::size_t cascade = 0; cascade < cascades_.size(); ++cascade) {
        const Box box = box_around(cascades_[cascade], turn);
        const dvec2 low = max(box.min, -1.0), high = min(box.max, 1.0);
        const double texel = std::max({high.x - low.x, high.y - low.y, 1e-6}) / (source.side - 6);
        const dvec2 corner = low - (2.0 + even_point(source.drawn)) * texel, end = corner + texel * source.side;
        const std::size_t layer = cascade * source.batch + slot;
        source.windows[layer] = {corner, texel, 0};
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, source.maps.name(), 0, static_cast<int>(layer));
        glClear(GL_DEPTH_BUFFER_BIT);
        for (Shot shot : shots_) {
            const ViewVolume volume{corner.x * radius, end.x * radius, corner.y * radius,
                                    end.y * radius,    -radius,        radius};
            shot.pipeline = {shot.pipeline.model,
                             turn * translation(-extent_.box.center()),
                             orthographic_matrix(volume),
                             whole(ivec2(source.side)),
                             volume,
                             true};
            shot.least_opacity = glm::fract(0.5 + static_cast<double>(source.drawn) * 0.3819660112501051);
            shot.look.two_sided = true;
            shot.look.cull_back_faces = shot.thinned = false;
            tools.draw_depths(shot, pixel_ratio_ * pixel_ / texel);
        }
    }
    ++source.drawn;
}

void Shadows::add_batch(Source& source, const ShadeTools& tools) {
    glBindFramebuffer(GL_FRAMEBUFFER, source.sums.name());
    gl::draw_plainly(shade_.area.size());
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    const gl::Program& program =
        tools.programs.get({"picture.vert", "shadow_sum.frag"},
                           fmt::format("#define LIGHTS {}\n#define CASCADES {}\n", source.batch, cascades_.size()));
    set_rays(program);
    program.set("acrosses", source.acrosses);
    program.set("upwards", source.upwards);
    program.set("towards", source.towards);
    program.set("colours", source.colours);
    program.set("windows", source.windows);
    program.set("map_side", 1.0 * source.side);
    program.set("maps", 1);
    gl::bind_to_unit(1, source.maps.name(), GL_TEXTURE_2D_ARRAY);
    glBindTexture(GL_TEXTURE_2D, surfaces_.texture());
    tools.quad.draw(program);
}

bool Shadows::step(const ShadeTools& tools) {
    // The one that is behind goes on, so that the two sums keep their proportion.
    Source& source = *std::ranges::min_element(sources_, {}, [](const Source& each) {
        return each.complete() ? infinity
                               : static_cast<double>(each.drawn - each.drawn % each.batch) /
                                     static_cast<double>(each.samples.size());
    });
    draw_maps(source, tools);
    if (source.drawn % source.batch != 0) return false;
    add_batch(source, tools);
    return true;
}

void Shadows::resolve(const ShadeTools& tools) {
    shade_.target.bind({shade_.area.size(), 1, GL_RGBA32UI});
    gl::draw_plainly(shade_.area.size());
    const gl::Program& program = tools.programs.get({"picture.vert", "shadow_shares.frag"});
    dvec2 powers(0);
    for (const int i : {0, 1}) {
        const Source& source = sources_[i];
        if (const std::size_t added = source.drawn - source.drawn % source.batch; added > 0)
            powers[i] = source.power * static_cast<double>(source.samples.size()) / static_cast<double>(added);
        gl::bind_to_unit(2 * i + 1, source.blocked.name());
        gl::bind_to_unit(2 * i + 2, source.total.name());
        program.set(i == 0 ? "sky_blocked" : "key_blocked", 2 * i + 1);
        program.set(i == 0 ? "sky_total" : "key_total", 2 * i + 2);
    }
    program.set("powers", vec2(powers / std::max(powers.x + powers.y, 1e-30)));
    glBindTexture(GL_TEXTURE_2D, surfaces_.texture());
    tools.quad.draw(program);
    gl::check_errors("adding up the shadows");
}

} // namespace frusta
