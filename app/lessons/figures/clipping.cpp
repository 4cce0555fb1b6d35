#include "viewing/clipping.h"
#include "base/strings.h"
#include "lessons/figures/figure.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

constexpr Plot wide_plot{{450, 270}, {130, 100}};
constexpr dvec2 wide_reach{3.2, 2.3};

dvec4 in_clip_space(dvec2 point) {
    return {point, 0, 1};
}

std::string code_text(dvec2 point) {
    return fmt::format("{:04b}", outcode(in_clip_space(point), side_planes()));
}

/// The window, with its four planes running out to the edges. `active` is drawn as the one at work.
void draw_window(Stage& stage, int active = -1) {
    const Plot& plot = wide_plot;
    stage.diagram_size = {900, 540};
    stage.diagram.fill_rectangle(plot(-1, -1), plot(1, 1), faded(stage.palette.accent, 0.1));
    for (int i = 0; i < 4; ++i) {
        const double side = i % 2 == 0 ? -1 : 1;
        const dvec2 end = i < 2 ? dvec2(side, 2.4) : dvec2(3.35, side),
                    start = end * (i < 2 ? dvec2(1, -1) : dvec2(-1, 1));
        const Colour colour = i == active ? stage.palette.gold : stage.palette.faint;
        stage.diagram.line(plot(start), plot(end), {colour, i == active ? 2.5 : 1, i != active});
        stage.write(plot(end) + (i < 2 ? dvec2(0, 12) : dvec2(-24, 12)), clip_cube_plane_names[i], colour);
    }
    stage.diagram.rectangle(plot(-1, -1), plot(1, 1), {stage.palette.accent, 2});
}

Segment draggable_segment(Stage& stage) {
    const dvec2 a = stage.draggable("A", {-2.4, -1.5}, wide_plot, -wide_reach, wide_reach, stage.palette.gold);
    const dvec2 b = stage.draggable("B", {1.9, 1.6}, wide_plot, -wide_reach, wide_reach, stage.palette.gold);
    stage.diagram.line(wide_plot(a), wide_plot(b), {stage.palette.faint, 2});
    stage.write(wide_plot(a) + dvec2(0, 24), "A", stage.palette.gold, {0.5, 0.5}, 16);
    stage.write(wide_plot(b) + dvec2(0, 24), "B", stage.palette.gold, {0.5, 0.5}, 16);
    return {in_clip_space(a), in_clip_space(b)};
}

void outcodes(Stage& stage) {
    const Palette& p = stage.palette;
    draw_window(stage);
    for (const double x : {-1, 0, 1})
        for (const double y : {-1, 0, 1})
            stage.diagram.text(wide_plot(2.6 * x, y == 0 ? -0.75 : 2.05 * y), code_text({2 * x, 2 * y}),
                               {.colour = p.faint, .size = 18, .face = Typeface::mono});
    const Segment segment = draggable_segment(stage);
    std::vector<Segment> steps;
    const auto kept = cohen_sutherland(segment, side_planes(), &steps);
    if (kept) stage.diagram.line(wide_plot(kept->from), wide_plot(kept->to), {p.green(), 4.5});
    Segment before = segment;
    for (std::size_t i = 0; i < steps.size(); before = steps[i++]) {
        const dvec2 at = wide_plot(steps[i].from != before.from ? steps[i].from : steps[i].to);
        stage.diagram.text(at, std::to_string(i + 1), {.colour = p.background, .plate = p.violet});
    }
    stage.readout("code of A", code_text(segment.from));
    stage.readout("code of B", code_text(segment.to));
    stage.readout("A and B",
                  fmt::format("{:04b}", outcode(segment.from, side_planes()) & outcode(segment.to, side_planes())));
    stage.readout("verdict", fmt::format("{} {}", kept ? "kept" : "rejected",
                                         steps.empty() ? "at once" : "after " + counted(steps.size(), "cut")));
}

void line_parameters(Stage& stage) {
    const Palette& p = stage.palette;
    draw_window(stage);
    const Segment segment = draggable_segment(stage);
    const Interval kept = liang_barsky(segment.from, segment.to, side_planes());
    const auto at = [&](double t) { return wide_plot(mix(segment.from, segment.to, t)); };
    if (!kept.empty()) stage.diagram.line(at(kept.enter), at(kept.leave), {p.green(), 4.5});
    for (const dvec4 plane : side_planes()) {
        const double a = dot(plane, segment.from), b = dot(plane, segment.to), t = a / (a - b);
        if (!(t >= 0 && t <= 1)) continue;
        const bool entering = a < b;
        stage.diagram.dot(at(t), 6, entering ? p.blue() : p.red());
        stage.diagram.text(at(t) + dvec2(12, -16), fmt::format("{} {:.2f}", entering ? "enters" : "leaves", t),
                           {entering ? p.blue() : p.red(), left_aligned, 14, Typeface::regular, p.background});
    }
    stage.readout("last entry", kept.enter);
    stage.readout("first exit", kept.leave);
    stage.readout("verdict", kept.empty() ? "rejected" : "kept between them");
}

std::vector<ClipVertex> draggable_triangle(Stage& stage, const Plot& plot, dvec2 reach,
                                           const std::array<dvec2, 3>& initial) {
    std::vector<ClipVertex> corners;
    corners.reserve(3);
    for (int i = 0; i < 3; ++i)
        corners.push_back(
            {in_clip_space(stage.draggable({"ABC"[i]}, initial[i], plot, -reach, reach, stage.palette.axis[i])),
             unit_axis(i)});
    for (int i = 0; i < 3; ++i)
        stage.diagram.line(plot(corners[i].position), plot(corners[(i + 1) % 3].position), {stage.palette.faint, 1});
    return corners;
}

void fill_polygon(Stage& stage, const Plot& plot, const std::vector<ClipVertex>& polygon, double opacity) {
    for (std::size_t i = 2; i < polygon.size(); ++i) {
        Fill fill{};
        const std::array corners{polygon[0], polygon[i - 1], polygon[i]};
        for (int k = 0; k < 3; ++k) {
            fill.corners[k] = {plot(corners[k].position), 0};
            fill.colours[k] = dvec4(corners[k].colour, opacity);
        }
        stage.diagram.marks.emplace_back(fill);
    }
}

void polygon_clipping(Stage& stage) {
    const int done =
        stage.choice("planes", {"None", "Left", "Right", "Bottom", "Top"}, "The last plane that has been applied");
    draw_window(stage, done - 1);
    const auto triangle = draggable_triangle(stage, wide_plot, wide_reach, {{{-2.4, -0.4}, {1.9, -1.6}, {0.4, 2}}});
    const auto polygon = clip_polygon(triangle, side_planes().first(done));
    fill_polygon(stage, wide_plot, triangle, 0.1);
    fill_polygon(stage, wide_plot, polygon, 1);
    for (const ClipVertex& corner : polygon) {
        stage.diagram.dot(wide_plot(corner.position), 7.5, stage.palette.text);
        stage.diagram.dot(wide_plot(corner.position), 5.5, dvec4(corner.colour, 1));
    }
    stage.readout("corners", static_cast<double>(polygon.size()));
}

void user_plane(Stage& stage) {
    if (stage.scene.clip_planes.empty()) return;
    const dvec4 plane = stage.scene.clip_planes[0];
    stage.composition.parameters.push_back({.id = "D",
                                            .label = "D",
                                            .explanation = "The plane's last number, which slides it along its normal",
                                            .value = plane.w,
                                            .least = -1,
                                            .most = 1,
                                            .set = [](Scene& s, double v) { s.clip_planes.at(0).w = v; }});
    const Extent extent = world_extent(stage.scene);
    const dvec3 normal = normalize(dvec3(plane)), u = perpendicular(normal) * (0.85 * extent.radius),
                v = cross(normal, u);
    const dvec3 middle =
        extent.box.center() - normal * (dot(plane, dvec4(extent.box.center(), 1)) / length(dvec3(plane)));
    const std::array corners{middle - u - v, middle + u - v, middle + u + v, middle - u + v};
    stage.camera.outline(corners, {stage.palette.gold});
    stage.camera.arrow(middle + v, middle + v + normal * (0.5 * extent.radius), {stage.palette.gold, 2}, "kept");
    stage.world.outline(corners, {stage.palette.gold});
    Shot& uncut = stage.second_view(stage.pipeline);
    uncut.clip_planes.clear();
    Sketch(stage.pane(PaneKind::figure).overlay, uncut.pipeline, stage.palette).outline(corners, {stage.palette.gold});
    stage.subtitle(PaneKind::figure, "Before the cut", stage.palette.text);
    stage.readout("plane", fmt::format("{}x + {}y + {}z + {} ≥ 0", short_number(plane.x, 2), short_number(plane.y, 2),
                                       short_number(plane.z, 2), short_number(plane.w, 2)));
}

void guard_band(Stage& stage) {
    const Palette& p = stage.palette;
    stage.diagram_size = {900, 540};
    const Plot& plot = wide_plot;
    const double band = stage.knob("band", 2, 1, 2.3, "How far the guard band reaches, in viewports");
    const double scissor = stage.knob("scissor", 1, 0.2, 1, "The size of the scissor rectangle");
    const auto square = [](double reach) {
        return std::array<dvec4, 4>{{{1, 0, 0, reach}, {-1, 0, 0, reach}, {0, 1, 0, reach}, {0, -1, 0, reach}}};
    };
    stage.diagram.fill_rectangle(plot(-band, -band), plot(band, band), faded(p.violet, 0.08));
    const auto triangle = draggable_triangle(stage, plot, wide_reach, {{{-1.7, -0.4}, {1.5, -1.5}, {0.4, 1.7}}});
    fill_polygon(stage, plot, clip_polygon(triangle, square(band)), 0.22);
    fill_polygon(stage, plot, clip_polygon(triangle, square(scissor)), 1);
    for (const auto& [reach, name, colour] :
         {std::tuple(band, "guard band", p.violet), {scissor, "scissor", p.gold}, {1.0, "viewport", p.accent}}) {
        stage.diagram.rectangle(plot(-reach, -reach), plot(reach, reach), {colour, 2});
        stage.write(plot(colour == p.gold ? reach : -reach, reach) + dvec2(0, 12), name, colour,
                    colour == p.gold ? right_aligned : left_aligned);
    }
    const bool cut = std::ranges::any_of(
        triangle, [&](const ClipVertex& corner) { return outcode(corner.position, square(band)) != 0; });
    stage.readout("clipping", cut ? "needed" : "not needed");
}

void winding(Stage& stage) {
    const Plot plot{{230, 250}, {170, 170}};
    const auto corners = draggable_triangle(stage, plot, dvec2(1.1), {{{-0.8, -0.6}, {0.8, -0.4}, {0, 0.8}}});
    const double area =
        cross(dvec3(corners[1].position - corners[0].position), dvec3(corners[2].position - corners[0].position)).z / 2;
    if (area > 0 || !stage.scene.look.cull_back_faces) fill_polygon(stage, plot, corners, 0.85);
    for (int i = 0; i < 3; ++i) {
        const dvec2 from = plot(corners[i].position), to = plot(corners[(i + 1) % 3].position);
        stage.diagram.arrow(from, mix(from, to, 0.6), {stage.palette.text, 2});
        stage.write(from + dvec2(0, 26), {"ABC"[i]}, stage.palette.axis[i]);
    }
    // The camera has the model cut open by its near plane, so that there are back faces to see.
    stage.subtitle(PaneKind::camera,
                   stage.scene.look.cull_back_faces ? "Back faces are culled" : "Back faces are tinted",
                   stage.palette.text);
    stage.write({230, 35}, area > 0 ? "Counter-clockwise: a front face" : "Clockwise: a back face",
                area > 0 ? stage.palette.green() : stage.palette.red(), {0.5, 0.5}, 17);
    stage.readout("signed area", area);
}

} // namespace

std::vector<Figure> clipping_figures() {
    return {{"outcodes", outcodes},     {"line-parameters", line_parameters}, {"polygon-clipping", polygon_clipping},
            {"user-plane", user_plane}, {"guard-band", guard_band},           {"winding", winding}};
}

} // namespace frusta
