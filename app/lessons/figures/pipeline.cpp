#include "base/strings.h"
#include "lessons/figures/figure.h"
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
    stage.write({20, 195}, "X + W (x + 1) / 2", p.text, left_aligned, 16);
    stage.write({20, 165}, "= " + short_number(pixel.x), p.gold, left_aligned, 16);
    stage.write({20, 120}, "Y + H (y + 1) / 2", p.text, left_aligned, 16);
    stage.write({20, 90}, "= " + short_number(pixel.y), p.gold, left_aligned, 16);
    stage.readout("window's aspect", window.x / window.y);
    stage.readout("viewport's aspect", viewport.aspect());
    stage.readout("stretch", viewport.aspect() * window.y / window.x);
}

/// The corners of the first triangle, at every stage.
std::optional<std::array<Trace, 3>> first_triangle(Stage& stage) {
    if (stage.scene.models.empty() || stage.scene.models[0].model().totals.triangles == 0) return std::nullopt;
    const auto shape = model_of(stage.scene.models[0].posed()).get();
    const Model& model = *shape;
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
    constexpr std::array names{"object", "world", "eye", "clip", "normalized", "window"};
    constexpr std::array moves{"as stored", "× M", "× V", "× P", "÷ w", "viewport"};
    Sheet& sheet = stage.sheet;
    std::string way;
    for (int i = 0; i <= shown; ++i)
        way += (i == 0 ? "" : "  →  ") + std::string(moves[i]);
    sheet.line(capitalized(names[shown]) + " coordinates", p.gold, Typeface::bold, 1.1);
    sheet.line(way, p.faint);
    sheet.gap();
    const int count = shown < 4 ? 4 : 3;
    Sheet::Rows rows{{{"", p.faint}}};
    for (int k = 0; k < count; ++k)
        rows[0].push_back({{"xyzw"[k]}, p.faint});
    constexpr std::array corners{"red", "green", "blue"};
    std::string outside;
    for (int i = 0; i < 3; ++i) {
        const Trace& t = (*traces)[i];
        const std::array values{t.object,
                                t.world,
                                t.eye,
                                t.clip,
                                dvec4(t.ndc.value_or(dvec3(infinity)), 0),
                                dvec4(t.window.value_or(dvec3(infinity)), 0)};
        rows.push_back({{corners[i], p.axis[i]}});
        for (int k = 0; k < count; ++k) {
            const bool beyond = shown >= 3 && k < 3 && std::abs(t.clip[k]) > t.clip.w;
            rows.back().push_back({fmt::format("{:.{}f}", values[shown][k] + 0.0, shown == 5 && k < 2 ? 1 : 2), p.text,
                                   faded(p.gold, beyond ? 0.3 : 0)});
        }
        if (!t.inside)
            outside += fmt::format("{}The {} corner is {}.", outside.empty() ? "" : " ", corners[i], verdict_on(t));
    }
    if (outside.empty()) outside = "All three corners are inside.";
    sheet.table(rows);
    if (shown >= 3) sheet.line(outside, p.gold);
    stage.aside("verdict", outside);
}

/// Where the first edge is cut, with its colour found before the divide and after it.
void clip_before_divide(Stage& stage) {
    const auto traces = first_triangle(stage);
    if (!traces) return;
    const Palette& p = stage.palette;
    const dvec4 a = (*traces)[0].clip, b = (*traces)[1].clip;
    const Interval before = liang_barsky(a, b, clip_cube_planes());
    const Interval after = liang_barsky(a / a.w, b / b.w, clip_cube_planes());
    if (before.empty() || before.leave == 1) {
        stage.aside("t before", "1, its end");
        stage.aside("t after", "1");
        return stage.write({230, 230}, "The edge from red to green is not cut now", p.gold);
    }

    const dvec4 cut = mix(a, b, before.leave);
    const auto in_window = [&](dvec4 clip) {
        return dvec2(transformed(viewport_matrix(stage.pipeline.viewport), dvec3(clip) / clip.w));
    };
    Drawing& picture = stage.camera.drawing;
    picture.circle(in_window(cut), 9 * picture.pixel_ratio, {p.gold, 2});
    picture.text(in_window(cut) + dvec2(14, 12) * picture.pixel_ratio, "the cut", {p.gold, left_aligned});
    if (b.w > 0) {
        picture.line(in_window(cut), in_window(b), {p.green(), 1.5, true});
        picture.dot(in_window(b), 4, p.green());
    }
    double y = 370;
    for (const auto& [t, title, colour] : {std::tuple(before.leave, "Cut in clip space: right", p.green()),
                                           {after.leave, "Cut after the divide: wrong", p.red()}}) {
        const Plot bar{{40, y}, {380, 16}};
        stage.write(bar(0, 2.6), title, colour, left_aligned, 17);
        const Colour red(1, 0, 0, 1), green(0, 1, 0, 1);
        stage.diagram.marks.emplace_back(Stroke{{bar(0, 0), 0}, {bar(1, 0), 0}, red, green, 18});
        stage.diagram.line(bar(t, -1.2), bar(t, 1.2), {p.text, 2.5});
        stage.diagram.dot(bar(0.04, -3.6), 18, mix(red, green, static_cast<float>(t)));
        stage.write(bar(0.12, -2.7), fmt::format("t = {:.3f}", t), p.text, left_aligned, 17);
        stage.write(bar(0.12, -4.6), fmt::format("colour ({:.3f}, {:.3f}, 0)", 1 - t, t), p.text, left_aligned, 17);
        y -= 190;
    }
    stage.readout("t before", fmt::format("{:.3f}", before.leave));
    stage.readout("t after", fmt::format("{:.3f}", after.leave));
    stage.readout("cut at", tuple_text(in_window(cut), 5));
}

} // namespace

std::vector<Figure> pipeline_figures() {
    return {{"window-to-viewport", window_to_viewport}, {"stages", stages}, {"clip-before-divide", clip_before_divide}};
}

} // namespace frusta
