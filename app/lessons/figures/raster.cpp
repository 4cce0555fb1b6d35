#include "viewing/raster.h"
#include "base/strings.h"
#include "lessons/figures/figure.h"
#include "viewing/notation.h"

#include <fmt/format.h>

namespace frusta {
namespace {

constexpr ivec2 raster_size{16, 10};
constexpr Plot raster_plot{{42, 32}, {46, 46}};

Corners2 raster_triangle(Stage& stage) {
    stage.diagram_size = {810, 520};
    constexpr Corners2 initial{{{1.2, 1.3}, {14.6, 3.2}, {6.3, 9.4}}};
    Corners2 corners{};
    for (int i = 0; i < 3; ++i) {
        corners[i] = stage.draggable({"ABC"[i]}, initial[i], raster_plot, {0, 0}, raster_size, stage.palette.axis[i]);
        stage.diagram.text(raster_plot(corners[i]) + dvec2(0, 30), {"ABC"[i]},
                           {.colour = stage.palette.axis[i], .size = 18, .plate = stage.palette.background});
    }
    return corners;
}

/// `colour_at` is given each pixel's centre. It gives how many pixels were painted.
int paint_pixels(Stage& stage, const std::function<std::optional<Colour>(dvec2)>& colour_at) {
    int painted = 0;
    for (int y = 0; y < raster_size.y; ++y)
        for (int x = 0; x < raster_size.x; ++x) {
            const dvec2 center(x + 0.5, y + 0.5);
            const auto colour = colour_at(center);
            painted += colour ? 1 : 0;
            stage.diagram.fill_rectangle(raster_plot(center - 0.47), raster_plot(center + 0.47),
                                         colour.value_or(faded(stage.palette.faint, 0.12)));
            stage.diagram.fill_rectangle(raster_plot(center - 0.04), raster_plot(center + 0.04), stage.palette.text);
        }
    for (int i = 0; i <= raster_size.x; i += 2) {
        stage.tick(raster_plot(i, -0.1), std::to_string(i), {0.5, 1});
        if (i <= raster_size.y && i > 0) stage.tick(raster_plot(-0.2, i), std::to_string(i), right_aligned);
    }
    return painted;
}

void outline_triangle(Stage& stage, const Corners2& corners) {
    stage.diagram.outline(std::array{raster_plot(corners[0]), raster_plot(corners[1]), raster_plot(corners[2])},
                          {stage.palette.text, 2});
}

void rasterizing(Stage& stage) {
    const Palette& p = stage.palette;
    const Corners2 corners = raster_triangle(stage);
    const dvec2 probe =
        floor(stage.draggable("pixel", {8.5, 4.5}, raster_plot, dvec2(0.5), dvec2(raster_size) - 0.5, p.gold)) + 0.5;
    const int shown = stage.choice("show", {"Coverage", "Areas", "Colours"}, "What is drawn");
    const int painted = paint_pixels(stage, [&](dvec2 center) -> std::optional<Colour> {
        if (!covers(corners, center)) return std::nullopt;
        return shown == 2 ? Colour(barycentric(corners, center), 1) : faded(p.accent, shown == 0 ? 0.55 : 0.12);
    });
    outline_triangle(stage, corners);
    stage.diagram.rectangle(raster_plot(probe - 0.5), raster_plot(probe + 0.5), {p.gold, 3});

    const dvec3 weights = barycentric(corners, probe);
    dvec3 edges;
    for (int i = 0; i < 3; ++i) {
        const dvec2 from = corners[(i + 1) % 3], to = corners[(i + 2) % 3];
        edges[i] = edge_function(from, to, probe);
        if (shown != 1 || !finite(weights)) continue;
        stage.diagram.fill(std::array{raster_plot(probe), raster_plot(from), raster_plot(to)}, faded(p.axis[i], 0.45));
        stage.diagram.text(raster_plot((probe + from + to) / 3.0), fmt::format("{}: {:.2f}", "ABC"[i], weights[i]),
                           {.colour = p.axis[i], .size = 17, .plate = p.background});
    }
    stage.readout("centre", tuple_text(probe));
    stage.readout("edge functions", tuple_text(edges, 3));
    stage.readout("weights", finite(weights) ? tuple_text(weights, 3) : "none: it has no area");
    stage.readout("pixels covered", painted);
}

void shared_edge(Stage& stage) {
    const Palette& p = stage.palette;
    const Corners2 first = raster_triangle(stage);
    const Corners2 second{first[1], stage.draggable("D", {14.5, 8.5}, raster_plot, {0, 0}, raster_size, p.violet),
                          first[2]};
    const int rule =
        stage.choice("on an edge", {"Top-left rule", "Both", "Neither"}, "Who gets a centre that lies on an edge");
    const auto has = [&](const Corners2& corners, dvec2 center) {
        const dvec3 weights = barycentric(corners, center);
        const double least = std::min({weights.x, weights.y, weights.z});
        return rule == 0 ? covers(corners, center) : rule == 1 ? least >= 0 : least > 0;
    };
    int twice = 0, missed = 0;
    paint_pixels(stage, [&](dvec2 center) -> std::optional<Colour> {
        const bool one = has(first, center), other = has(second, center);
        twice += one && other ? 1 : 0;
        missed += !one && !other && (covers(first, center) || covers(second, center)) ? 1 : 0;
        if (!one && !other) return std::nullopt;
        return one && other ? p.red() : faded(one ? p.accent : p.violet, 0.55);
    });
    outline_triangle(stage, first);
    outline_triangle(stage, second);
    stage.readout("drawn twice", twice);
    stage.readout("left out", missed);
}

/// The GPU itself goes wrong in the second view: with every w made 1, it has nothing to correct by.
void affine_texture(Stage& stage) {
    stage.second_view(stage.pipeline).vertex_lines =
        std::string(standard_vertex_lines) + "\ngl_Position /= gl_Position.w;";
    stage.subtitle(PaneKind::camera, "Perspective-correct", stage.palette.green());
    stage.subtitle(PaneKind::figure, "Linear on the screen", stage.palette.red());
}

/// A striped surface from the side, with the rays through one row of pixels.
void interpolation(Stage& stage) {
    const Palette& p = stage.palette;
    Drawing& diagram = stage.diagram;
    stage.diagram_size = {780, 420};
    const Plot plot{{40, 210}, {85, 85}};
    const dvec2 a = stage.draggable("A", {2, -1.6}, plot, {1.2, -2.2}, {8.4, 2.2}, p.red());
    const dvec2 b = stage.draggable("B", {8, 2}, plot, {1.2, -2.2}, {8.4, 2.2}, p.green());
    const double s = stage.knob("s", 0.5, 0, 1, "How far the pixel is from A to B, on the screen");
    const double u = perspective_correct({1 - s, s, 0}, {a.x, b.x, 1}).y;
    constexpr int stripes = 8;
    for (int i = 0; i < stripes; ++i) {
        const dvec2 from = mix(a, b, 1.0 * i / stripes), to = mix(a, b, (i + 1.0) / stripes);
        const Colour colour = i % 2 == 0 ? p.accent : p.text;
        diagram.line(plot(from), plot(to), {colour, 5});
        diagram.fill_rectangle(plot(0.94, from.y / from.x), plot(1.06, to.y / to.x), colour);
        diagram.line(plot(0, 0), plot(to), {faded(p.faint, 0.35), 1});
    }
    diagram.line(plot(0, 0), plot(a), {faded(p.faint, 0.35), 1});
    diagram.line(plot(1, -1.9), plot(1, 1.5), {p.faint, 1});
    diagram.line(plot(0, 0), plot(mix(a, b, u)), {p.gold, 2});
    diagram.dot(plot(mix(a, b, u)), 7, p.gold);
    stage.write(plot(mix(a, b, u)) + dvec2(12, -16), fmt::format("u = {:.2f}", u), p.gold, left_aligned, 16);
    stage.write(plot(1, 1.7), "screen", p.faint);
    stage.write(plot(0, -0.25), "eye", p.text);
    stage.write(plot(a) + dvec2(16, -16), "A: u = 0, w = " + short_number(a.x, 3), p.red(), left_aligned, 16);
    stage.write(plot(b) + dvec2(-16, 16), "B: u = 1, w = " + short_number(b.x, 3), p.green(), right_aligned, 16);
    stage.sheet.line(
        fmt::format("u / w = {0:.2f} · 0 / {2:.3g} + {1:.2f} · 1 / {3:.3g} = {4:.3f}", 1 - s, s, a.x, b.x, s / b.x),
        p.text);
    stage.sheet.line(fmt::format("1 / w = {0:.2f} / {2:.3g} + {1:.2f} / {3:.3g} = {4:.3f}", 1 - s, s, a.x, b.x,
                                 (1 - s) / a.x + s / b.x),
                     p.text);
    stage.sheet.line(fmt::format("u = (u / w) / (1 / w) = {:.3f}", u), p.gold);
    stage.readout("u", fmt::format("{:.3f}", u));
}

} // namespace

std::vector<Figure> raster_figures() {
    return {{"rasterizing", rasterizing},
            {"shared-edge", shared_edge},
            {"affine-texture", affine_texture},
            {"interpolation", interpolation}};
}

} // namespace frusta
