#include "base/strings.h"
#include "lessons/figure.h"
#include "viewing/clipping.h"
#include "viewing/notation.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

void window_to_viewport(Stage& stage) {
    const Palette& p = stage.palette;
    Drawing& diagram = stage.diagram;
    const ViewVolume& v = stage.pipeline.volume;
    const Rect viewport = stage.pipeline.viewport;
    const dvec2 window(std::abs(v.right - v.left), std::abs(v.top - v.bottom)), size = stage.scene.size;
    const dvec2 half = window * (80 / std::max(window.x, window.y));
    const double scale = 190 / std::max(size.x, size.y);
    const dvec2 picture = dvec2(345, 140) - size * (scale / 2);

    // One circle and one point, drawn in each of the three frames.
    const std::array<Plot, 3> frames{{{{115, 340}, half},
                                      {{345, 340}, dvec2(70)},
                                      {picture + (dvec2(viewport.origin()) + dvec2(viewport.size()) / 2.0) * scale,
                                       dvec2(viewport.size()) * (scale / 2)}}};
    const dvec2 ndc = stage.draggable("point", {0.6, 0.5}, frames[1], dvec2(-1), dvec2(1), p.gold);
    const dvec2 radii = 0.7 * std::min(window.x, window.y) / window;
    diagram.fill_rectangle(picture, picture + size * scale, faded(p.faint, 0.15));
    for (const Plot& frame : frames) {
        diagram.rectangle(frame(-1, -1), frame(1, 1), {p.accent, 2});
        std::vector<dvec2> circle(48);
        for (std::size_t i = 0; i < circle.size(); ++i)
            circle[i] = frame(
                radii * dvec2(std::cos(pi * static_cast<double>(i) / 24), std::sin(pi * static_cast<double>(i) / 24)));
        diagram.outline(circle, {p.text});
        diagram.dot(frame(ndc), 5, p.gold);
    }
    stage.write({115, 436}, "the camera's window", p.accent);
    stage.write({345, 436}, "normalized", p.accent);
    stage.write({345, 32}, "the viewport in the picture", p.accent);
    diagram.arrow({210, 340}, {260, 340}, {p.faint, 2});
    diagram.arrow({345, 262}, {345, 232}, {p.faint, 2});
    const dvec3 pixel = transformed(viewport_matrix(viewport), {ndc, 0});
    stage.write_mono({20, 180}, "X + W (x + 1) / 2", p.text);
    stage.write_mono({20, 160}, "= " + short_number(pixel.x), p.gold);
    stage.write_mono({20, 125}, "Y + H (y + 1) / 2", p.text);
    stage.write_mono({20, 105}, "= " + short_number(pixel.y), p.gold);
    stage.readout("window's aspect", window.x / window.y);
    stage.readout("viewport's aspect", viewport.aspect());
    stage.readout("stretch", viewport.aspect() * window.y / window.x);
}

/// The corners of the first triangle, at every stage.
std::optional<std::array<Trace, 3>> first_triangle(Stage& stage) {
    if (stage.scene.models.empty() || stage.scene.models[0].model().totals.triangles == 0) return std::nullopt;
    const auto shape = stage.scene.models[0].posed();
    const Model& model = shape->model;
    const Placement& first = *std::ranges::find_if(
        model.placements, [&](const Placement& each) { return !model.mesh_of(each).triangles.empty(); });
    const auto corners = first.triangle(model.mesh_of(first), 0);
    std::array<Trace, 3> traces{};
    for (int i = 0; i < 3; ++i) {
        traces[i] = trace(stage.pipeline, {corners[i], 1});
        for (const PaneKind kind : {PaneKind::camera, PaneKind::world, PaneKind::clip})
            Sketch(stage.pane(kind).overlay, stage.pane(kind).shots[0].pipeline, stage.palette)
                .marker(traces[i].world, stage.palette.axis[i]);
    }
    return traces;
}

void stages(Stage& stage) {
    const int shown =
        stage.choice("space", {"Object", "World", "Eye", "Clip", "NDC", "Window"}, "The stage that is written out");
    stage.also_set([](Scene& s, double v) { s.classroom.morph = std::min(v, 3.0); });
    const auto traces = first_triangle(stage);
    if (!traces) return;
    const Palette& p = stage.palette;
    constexpr std::array names{"object", "world", "eye", "clip", "NDC", "window"};
    constexpr std::array moves{"as stored", "× M", "× V", "× P", "÷ w", "viewport"};
    for (int i = 0; i < 6; ++i) {
        const dvec2 at(45 + 74 * i, 400);
        if (i > 0) stage.diagram.arrow(at - dvec2(45, 0), at - dvec2(31, 0), {p.faint, 1});
        stage.diagram.text(at, names[i],
                           {.colour = i == shown ? p.background : p.text,
                            .plate = i == shown ? p.gold : mix(p.background, p.faint, 0.2F)});
        stage.write(at - dvec2(0, 24), moves[i], i == shown ? p.gold : p.faint, {0.5, 0.5}, 12);
    }
    for (int k = 0; k < (shown < 4 ? 4 : 3); ++k)
        stage.write({150 + 92 * k, 310}, {"xyzw"[k]}, p.faint, right_aligned, 16);
    for (int i = 0; i < 3; ++i) {
        const Trace& t = (*traces)[i];
        const std::array values{t.object,
                                t.world,
                                t.eye,
                                t.clip,
                                dvec4(t.ndc.value_or(dvec3(infinity)), 0),
                                dvec4(t.window.value_or(dvec3(infinity)), 0)};
        const double y = 265 - 70 * i;
        stage.diagram.dot({40, y}, 9, p.axis[i]);
        for (int k = 0; k < (shown < 4 ? 4 : 3); ++k)
            stage.write_mono({150 + 92 * k, y}, fmt::format("{:.3f}", values[shown][k]), p.text, right_aligned, 16);
        if (shown >= 3) stage.write({75, y - 24}, verdict_on(t), t.inside ? p.faint : p.gold, left_aligned, 13);
    }
}

/// Where the first edge is cut, with its colour found before the divide and after it.
void clip_before_divide(Stage& stage) {
    const auto traces = first_triangle(stage);
    if (!traces) return;
    const Palette& p = stage.palette;
    const dvec4 a = (*traces)[0].clip, b = (*traces)[1].clip;
    const Interval before = liang_barsky(a, b, clip_cube_planes());
    const Interval after = liang_barsky(a / a.w, b / b.w, clip_cube_planes());
    if (before.empty() || before.leave == 1)
        return stage.write({230, 230}, "The edge from red to green is not cut now", p.gold);

    const dvec4 cut = mix(a, b, before.leave);
    stage.camera.drawing.circle(transformed(viewport_matrix(stage.pipeline.viewport), dvec3(cut) / cut.w),
                                9 * stage.camera.drawing.pixel_ratio, {p.gold, 2});
    double y = 370;
    for (const auto& [t, title, colour] : {std::tuple(before.leave, "Cut in clip space: right", p.green()),
                                           {after.leave, "Cut after the divide: wrong", p.red()}}) {
        const Plot bar{{40, y}, {380, 16}};
        stage.write(bar(0, 2.6), title, colour, left_aligned, 17);
        const Colour red(1, 0, 0, 1), green(0, 1, 0, 1);
        stage.diagram.marks.emplace_back(Stroke{{bar(0, 0), 0}, {bar(1, 0), 0}, red, green, 18});
        stage.diagram.line(bar(t, -1.2), bar(t, 1.2), {p.text, 2.5});
        stage.diagram.dot(bar(0.04, -3.6), 18, mix(red, green, static_cast<float>(t)));
        stage.write_mono(bar(0.12, -3), fmt::format("t = {:.3f}", t), p.text, left_aligned, 15);
        stage.write_mono(bar(0.12, -4.3), fmt::format("colour ({:.4f}, {:.4f}, 0)", 1 - t, t), p.text, left_aligned,
                         15);
        y -= 190;
    }
    stage.readout("t before", fmt::format("{:.3f}", before.leave));
    stage.readout("t after", fmt::format("{:.3f}", after.leave));
    stage.readout("cut at",
                  tuple_text(dvec2(transformed(viewport_matrix(stage.pipeline.viewport), dvec3(cut) / cut.w)), 5));
}

} // namespace

std::vector<Figure> pipeline_figures() {
    return {{"window-to-viewport", window_to_viewport}, {"stages", stages}, {"clip-before-divide", clip_before_divide}};
}

} // namespace frusta
