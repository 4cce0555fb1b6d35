#include "analysis/picking/scene_pick.h"
#include "base/strings.h"
#include "lessons/figures/figure.h"
#include "viewing/notation.h"

#include <fmt/format.h>

/// Figures about lines through the eye: back from a pixel, past the eye, and through a fisheye lens.
namespace frusta {
namespace {

void unprojection(Stage& stage) {
    const Palette& p = stage.palette;
    const Pipeline& pipeline = stage.pipeline;
    const dvec2 pixel = stage.draggable_pixel("pixel", {0.12, 0.1});
    double depth = stage.knob("depth", 0.5, 0, 1, "The window's z: 0 on the near plane and 1 on the far one");
    const bool picking = stage.choice("depth from", {"The slider", "The model"}, "Where the depth comes from") == 1;
    const dvec3 start = unproject(pipeline, pixel, pipeline.volume.near_distance),
                end = unproject(pipeline, pixel, pipeline.volume.far_distance);
    if (picking) {
        const auto hit = pick_in_scene(stage.scene, pipeline, pixel, 0, false);
        depth = hit ? trace(pipeline, {hit->point, 1}).window.value_or(dvec3(1)).z : 1;
        stage.readout("the ray meets", hit ? "the model" : "nothing");
    }

    const dvec3 ndc = transformed(inverse(viewport_matrix(pipeline.viewport)), {pixel, depth});
    const dvec4 undivided = inverse(pipeline.world_to_clip()) * dvec4(ndc, 1);
    const dvec3 world = dvec3(undivided) / undivided.w;
    stage.world.line(start, world, {p.gold, 2.5});
    stage.world.line(world, end, {p.gold, 1.5, true});
    stage.world.marker(start, p.gold);
    stage.world.marker(world, p.violet, "depth " + short_number(depth, 3));
    for (const auto& [name, value] : {std::pair("the pixel and its depth", tuple_text(dvec3(round(pixel), depth), 3)),
                                      {"undo the viewport, and add w = 1", tuple_text(dvec4(ndc, 1), 3)},
                                      {"multiply by (P V)⁻¹", tuple_text(undivided, 3)},
                                      {"divide by w", tuple_text(world, 3)}}) {
        stage.sheet.line(name, p.faint);
        stage.sheet.code(value, p.text);
        stage.sheet.gap();
    }
    stage.readout("world", tuple_text(world, 3));
    stage.readout("direction", tuple_text(normalize(end - start), 2));
    stage.readout("in front of the eye", depth_of(pipeline, world));
}

void segment_in_space(Stage& stage) {
    const Palette& p = stage.palette;
    const Pipeline& pipeline = stage.pipeline;
    const std::array ends{stage.point("A", {-0.6, -0.2, -1}, 6, "One end, in world coordinates"),
                          stage.point("B", {2, 1.5, -3.5}, 6, "The other end, in world coordinates")};
    const std::array clip{pipeline.world_to_clip() * dvec4(ends[0], 1), pipeline.world_to_clip() * dvec4(ends[1], 1)};
    const Interval kept = liang_barsky(clip[0], clip[1], clip_cube_planes());
    stage.world.line(ends[0], ends[1], {p.faint, 2});
    for (Sketch* sketch : {&stage.world, &stage.camera}) {
        if (!kept.empty())
            sketch->line(mix(ends[0], ends[1], kept.enter), mix(ends[0], ends[1], kept.leave), {p.green(), 4});
        sketch->marker(ends[0], p.gold, "A");
        sketch->marker(ends[1], p.gold, "B");
    }
    if (clip[0].w * clip[1].w < 0) {
        const auto divided = [&](int i) {
            return dvec2(transformed(viewport_matrix(pipeline.viewport), dvec3(clip[i]) / clip[i].w));
        };
        const int behind = clip[0].w < 0 ? 0 : 1;
        stage.camera.drawing.arrow(divided(1 - behind), divided(behind), {p.red(), 2.5});
        stage.camera.drawing.text(divided(behind), fmt::format("{}, divided first", "AB"[behind]),
                                  {.colour = p.red(), .anchor = {0.5, 1.4}, .plate = p.background});
    }

    Sheet::Rows rows{{{"", p.faint}, {"A", p.gold}, {"B", p.gold}}};
    std::array<unsigned, 2> codes{outcode(clip[0], clip_cube_planes()), outcode(clip[1], clip_cube_planes())};
    constexpr std::array tests{"w + x", "w − x", "w + y", "w − y", "w + z", "w − z"};
    for (int i = 5; i >= 0; --i) {
        rows.push_back({{fmt::format("{}: {}", clip_cube_plane_names[i], tests[i]), p.text}});
        for (const dvec4 end : clip) {
            const double side = dot(clip_cube_planes()[i], end);
            rows.back().push_back({fmt::format("{:.2f}", side), side < 0 ? p.red() : p.text});
        }
    }
    const auto bits = [](unsigned code) { return fmt::format("{:06b}", code); };
    rows.push_back({{"outcode", p.gold}, {bits(codes[0]), p.gold}, {bits(codes[1]), p.gold}});
    stage.sheet.table(rows);
    stage.readout("A & B, bit by bit", bits(codes[0] & codes[1]));
    stage.readout("w of B", clip[1].w);
    stage.readout("kept", kept.empty() ? "nothing" : fmt::format("t from {:.2f} to {:.2f}", kept.enter, kept.leave));
}

/// The edges of a room's tiles, as lines.
std::vector<std::pair<dvec3, dvec3>> room_lines() {
    std::vector<std::pair<dvec3, dvec3>> lines;
    for (int i = -3; i <= 3; ++i)
        for (const double y : {-0.5, 2.0}) {
            lines.push_back({{i, y, -3}, {i, y, 3}});
            lines.push_back({{-3, y, i}, {3, y, i}});
            for (const dvec3 foot : {dvec3(i, -0.5, -3), dvec3(-3, -0.5, i), dvec3(3, -0.5, i)})
                if (y < 0) lines.emplace_back(foot, foot + dvec3(0, 2.5, 0));
        }
    return lines;
}

/// The distance from the picture's middle is the angle from the view axis, where perspective has its tangent.
void fisheye(Stage& stage) {
    const Palette& p = stage.palette;
    const Pipeline& pipeline = stage.pipeline;
    const double reach = glm::radians(stage.knob("field", 180, 40, 300, "The fisheye's field of view, in degrees")) / 2;
    const int pieces = static_cast<int>(std::exp2(
        2 * stage.choice("pieces", {"1", "4", "16", "64"}, "How many straight pieces each line is drawn in")));
    Pane& pane = stage.pane(PaneKind::figure);
    const double radius = 0.48 * std::min(pane.size.x, pane.size.y);
    const Plot disc{dvec2(pane.size) / 2.0, dvec2(radius)};
    const auto seen = [&](dvec3 point) {
        const dvec3 eye = transformed(pipeline.view, point);
        return dvec2(eye) / std::max(length(dvec2(eye)), 1e-12) * std::atan2(length(dvec2(eye)), -eye.z) / reach;
    };
    Sketch guides(stage.pane(PaneKind::camera).guides, pipeline, p);
    for (const auto& [from, to] : room_lines()) {
        const Colour colour = p.axis[from.x != to.x ? 0 : from.y != to.y ? 1 : 2];
        guides.line(from, to, {colour});
        for (int i = 0; i < pieces; ++i) {
            const dvec2 a = seen(mix(from, to, 1.0 * i / pieces)), b = seen(mix(from, to, (i + 1.0) / pieces));
            if (std::max(length(a), length(b)) <= 1) pane.guides.line(disc(a), disc(b), {colour});
        }
    }
    pane.guides.circle(disc.origin, radius, {p.faint});

    const dvec2 scale = 2 * radius / dvec2(pane.size) / reach;
    Shot& shot =
        stage.second_view({pipeline.model, pipeline.view, pipeline.projection, whole(pane.size), pipeline.volume});
    shot.vertex_lines = fmt::format("float off_axis = max(length(eye.xy), 1e-9);\n"
                                    "vec2 place = eye.xy / off_axis * atan(off_axis, -eye.z) * vec2({:e}, {:e});\n"
                                    "gl_Position = vec4(place, -1.0 + length(eye.xyz) * 0.01, 1.0);",
                                    scale.x, scale.y);
    for (auto& mark : pane.guides.marks) // behind the model
        if (auto* stroke = std::get_if<Stroke>(&mark)) stroke->from.z = stroke->to.z = 1;
    stage.subtitle(PaneKind::camera, "Perspective: r = tan θ", p.text);
    stage.subtitle(PaneKind::figure, "Fisheye: r = θ", p.text);
}

} // namespace

std::vector<Figure> ray_figures() {
    return {{"unprojection", unprojection}, {"segment-in-space", segment_in_space}, {"fisheye", fisheye}};
}

} // namespace frusta
