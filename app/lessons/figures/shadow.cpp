#include "analysis/picking/scene_pick.h"
#include "base/strings.h"
#include "lessons/figures/figure.h"
#include "viewing/notation.h"

#include <fmt/format.h>

namespace frusta {
namespace {

/// The light as a second camera. Its map is small enough to be made here, a ray to a texel, and drawn texel by texel.
void shadow_map(Stage& stage) {
    const Palette& p = stage.palette;
    const Extent extent = world_extent(stage.scene);
    const double ground = extent.box.min.y;
    dvec3 light = stage.point("light", {-1.6, 2.2, 1.2}, 4, "Where the light stands");
    Parameter& height = stage.composition.parameters.end()[-2];
    height.least = extent.box.max.y + 0.5 * extent.radius;
    height.value = light.y = std::max(light.y, height.least);
    const int side = 8 << stage.choice("texels", {"8", "16", "32", "64"}, "The map's width and height");
    const dvec3 middle = extent.box.center();
    const double away = distance(light, middle);
    const View view{{light, middle, usable_up(normalize(light - middle), unit_axis(1))},
                    {.near_distance = 0.3 * away,
                     .far_distance = 3 * away,
                     .fovy = 2.3 * glm::degrees(std::atan(extent.radius / away))}};
    const Pipeline from_light = make_pipeline(stage.pipeline.model, view, whole(ivec2(side)), extent);

    // Where the ray through a place in a picture meets the ground, if it does.
    const auto on_ground = [&](const Pipeline& through, dvec2 at) -> std::optional<dvec3> {
        const dvec3 start = unproject(through, at, 0), along = unproject(through, at, 1) - start;
        return along.y < -1e-3 ? std::optional(start + along * ((ground - start.y) / along.y)) : std::nullopt;
    };
    const auto first_met = [&](const Pipeline& through, dvec2 at) {
        const auto hit = pick_in_scene(stage.scene, through, at, 0, false);
        return std::pair(hit ? transformed(through.model, hit->point) : on_ground(through, at), hit.has_value());
    };

    std::vector<Sketch> floors;
    for (const PaneKind kind : {PaneKind::camera, PaneKind::world})
        floors.emplace_back(stage.pane(kind).guides, stage.pane(kind).shots[0].pipeline, p)
            .fill(std::array<dvec3, 4>{{{-3, ground, -3}, {3, ground, -3}, {3, ground, 3}, {-3, ground, 3}}},
                  {0.6, 0.62, 0.66, 0.75});
    const Plot map{{30, 45}, dvec2(400.0 / side)};
    for (int y = 0; y < side; ++y)
        for (int x = 0; x < side; ++x) {
            const auto [met, on_model] = first_met(from_light, {x + 0.5, y + 0.5});
            const double grey = met ? std::clamp(depth_of(from_light, *met) / away - 0.6, 0.0, 1.0) : 1;
            stage.diagram.fill_rectangle(map(x, y), map(x + 1, y + 1), Colour(dvec3(grey), 1));
            std::vector<dvec3> patch;
            for (const dvec2 corner : {dvec2(x, y), dvec2(x + 1, y), dvec2(x + 1, y + 1), dvec2(x, y + 1)})
                if (const auto place = on_ground(from_light, corner); place && on_model) patch.push_back(*place);
            for (Sketch& floor : floors)
                floor.fill(patch, {0, 0, 0, 0.65});
        }
    stage.write({230, 22}, "The shadow map: darker is nearer", p.text, {0.5, 0.5}, 16);
    stage.world.marker(light, p.gold, "light");
    const auto volume = volume_corners(from_light);
    stage.world.outline(std::array{volume[0], volume[1], volume[3], volume[2]}, {p.gold});
    for (const dvec2 corner : {dvec2(0, 0), dvec2(side, 0), dvec2(side, side), dvec2(0, side)})
        stage.world.line(light, on_ground(from_light, corner).value_or(unproject(from_light, corner, 3 * away)),
                         {faded(p.gold, 0.6), 1});

    if (stage.choice("probe", {"A point", "None"}, "Whether a point of the picture is tested") == 1) return;
    const auto point = first_met(stage.pipeline, stage.draggable_pixel("point", {0.35, -0.2})).first;
    const Trace traced =
        trace({.view = from_light.view, .projection = from_light.projection, .viewport = from_light.viewport},
              {point.value_or(light), 1});
    const dvec2 texel = floor(dvec2(traced.window.value_or(dvec3(0))));
    const auto stored = traced.inside ? first_met(from_light, texel + 0.5).first : std::nullopt;
    if (!stored) {
        for (const char* name : {"its depth", "in the map"})
            stage.readout(name, "none");
        return stage.readout("so it is", "outside the map");
    }
    const double own = depth_of(from_light, *point), nearest = depth_of(from_light, *stored),
                 bias = 2 * pixel_size(from_light, own);
    stage.diagram.rectangle(map(texel), map(texel + 1.0), {p.gold, 3});
    stage.camera.line(*point, light, {p.gold, 1.5, true});
    stage.readout("its depth", fmt::format("{:.2f}", own));
    stage.readout("in the map", fmt::format("{:.2f}", nearest));
    stage.readout("so it is", own > nearest + bias ? "in shadow" : "lit");
}

/// A sloping floor with a block on it, lit from straight above, and the one depth that each texel keeps.
void shadow_acne(Stage& stage) {
    const Palette& p = stage.palette;
    Drawing& diagram = stage.diagram;
    stage.diagram_size = {820, 480};
    const Plot plot{{50, 120}, {72, 60}};
    const double bias =
        stage.knob("bias", 0, 0, 1.2, "How much nearer the map must be for a point to count as shadowed");
    const double slope = stage.knob("slope", 0.3, 0, 0.4, "How steeply the floor meets the light");
    const auto floor_at = [&](double x) { return slope * x; };
    const auto highest = [&](double x) { return floor_at(x) + (x > 6 && x < 8 ? 0.35 : 0); };
    const auto stored = [&](double x) { return highest(std::floor(x) + 0.5); };
    for (int texel = 0; texel < 10; ++texel) {
        diagram.arrow(plot(texel + 0.5, 5.2), plot(texel + 0.5, stored(texel)), {faded(p.gold, 0.6), 1});
        diagram.line(plot(texel, stored(texel) - bias), plot(texel + 1, stored(texel) - bias), {p.violet, 2});
    }
    diagram.line(plot(6, highest(6.001)), plot(8, highest(7.999)), {p.accent, 7});
    constexpr int pieces = 400;
    int acne = 0, leaks = 0;
    for (int i = 0; i < pieces; ++i) {
        const double from = 10.0 * i / pieces, to = 10.0 * (i + 1) / pieces, x = (from + to) / 2;
        const bool dark = floor_at(x)<stored(x) - bias - 1e-9, covered = highest(x)> floor_at(x);
        acne += dark && !covered ? 1 : 0;
        leaks += !dark && covered ? 1 : 0;
        const Colour colour = dark ? Colour(0.05, 0.05, 0.08, 1) : Colour(1, 0.9, 0.6, 1);
        diagram.fill(std::array{plot(from, floor_at(from) - 0.3), plot(to, floor_at(to) - 0.3), plot(to, floor_at(to)),
                                plot(from, floor_at(from))},
                     colour);
    }
    stage.write(plot(5, 5.6), "one ray of light for each texel", p.gold, {0.5, 0.5}, 16);
    stage.write(plot(5, -1.4), "below a violet step counts as shadow", p.violet, {0.5, 0.5}, 16);
    stage.write(plot(7, highest(7) + 0.7), "a shelf", p.accent, {0.5, 0.5}, 16);
    stage.readout("wrongly dark", std::round(100.0 * acne / (0.8 * pieces)), "%");
    stage.readout("wrongly lit", std::round(100.0 * leaks / (0.2 * pieces)), "%");
}

} // namespace

std::vector<Figure> shadow_figures() {
    return {{"shadow-map", shadow_map}, {"shadow-acne", shadow_acne}};
}

} // namespace frusta
