#include "base/strings.h"
#include "lessons/figures/figure.h"
#include "pane/outside_view.h"
#include "viewing/conventions.h"
#include "viewing/notation.h"
#include "viewing/trackball.h"

#include <fmt/format.h>

namespace frusta {
namespace {

void look_at(Stage& stage) {
    const Palette& p = stage.palette;
    const Camera& camera = stage.scene.view.camera;
    const auto [u, v, n] = axes_of(camera);
    const int built = stage.choice("built", {"n", "n and u", "n, u and v"}, "How far the construction has come");
    const double reach = 2 * camera_axis_length(stage.scene, stage.pane(PaneKind::world).shots[0].pipeline);
    const dvec3 eye = camera.eye, up = normalize(camera.up) * reach;
    stage.world.arrow(eye, eye + up * 1.25, {p.violet, 2, true}, "up");
    stage.world.arrow(eye, eye + n * reach, {p.blue(), 3}, "n");
    if (built >= 1) {
        stage.world.fill(std::array{eye, eye + up, eye + up + n * reach, eye + n * reach}, faded(p.violet, 0.18));
        stage.world.arrow(eye, eye + u * reach, {p.red(), 3}, "u");
    }
    if (built >= 2) stage.world.arrow(eye, eye + v * reach, {p.green(), 3}, "v");

    const std::array<std::tuple<const char*, dvec3, Colour>, 3> lines{
        {{"n = unit(eye − center)", n, p.blue()}, {"u = unit(up × n)", u, p.red()}, {"v = n × u", v, p.green()}}};
    for (int i = 0; i < 3; ++i) {
        const auto& [formula, value, colour] = lines[i];
        if (i > built) stage.sheet.conceal();
        stage.sheet.line(formula, colour, Typeface::regular, 1.1);
        stage.sheet.code("  = " + tuple_text(value, 3), p.text);
        stage.sheet.gap();
    }
    stage.sheet.matrix({"V: its rows are u, v and n", stage.pipeline.view}, p.accent);
    stage.readout("|up × n|", length(cross(normalize(camera.up), n)));
}

void view_reference(Stage& stage) {
    const Palette& p = stage.palette;
    const Camera& camera = stage.scene.view.camera;
    const dvec3 n = axes_of(camera).n;
    const double f = stage.pipeline.volume.near_distance;
    const dvec3 vrp = camera.eye - n * f;
    stage.world.arrow(vrp, vrp + n * (0.6 * f), {p.blue(), 2.5}, "VPN");
    stage.world.arrow(vrp, vrp + normalize(camera.up) * (0.6 * f), {p.violet, 2.5}, "VUP");
    stage.world.marker(vrp, p.gold);
    stage.world.label(vrp, "VRP", p.gold, {0, -17});
    stage.world.marker(camera.eye, p.gold, "PRP");
    stage.readout("VRP", tuple_text(vrp, 3));
    stage.readout("VPN", tuple_text(n, 3));
    stage.readout("VUP", tuple_text(camera.up, 3));
    stage.readout("PRP", tuple_text(dvec3(0, 0, f), 3));
}

/// Each rotating drag is kept in the knobs "from" and "to", in radii from the viewport's middle.
void trackball(Stage& stage) {
    const Palette& p = stage.palette;
    const Rect viewport = stage.pipeline.viewport;
    const double radius = std::min(viewport.width, viewport.height) / 2.0;
    const Plot picture{dvec2(viewport.origin()) + dvec2(viewport.size()) / 2.0, dvec2(radius)};
    const auto stored = [&](const std::string& name, dvec2 initial) {
        const double x = stage.knob(name + ".x", initial.x, -9, 9, "Across, in radii");
        return picture(x, stage.knob(name + ".y", initial.y, -9, 9, "Upward, in radii"));
    };
    stage.composition.follow_rotation = [picture](Scene& scene, dvec2 start, dvec2 end) {
        for (const auto& [name, position] : {std::pair<std::string, dvec2>("from", start), {"to", end}}) {
            scene.classroom.knobs[name + ".x"] = picture.back(position).x;
            scene.classroom.knobs[name + ".y"] = picture.back(position).y;
        }
    };
    const dvec2 from = stored("from", {-0.5, 0.35}), to = stored("to", {0.3, -0.45});
    const dvec3 p0 = lift_to_sphere(from, viewport), p1 = lift_to_sphere(to, viewport);
    Drawing& overlay = stage.camera.drawing;
    overlay.circle(picture.origin, radius - 1, {p.accent});
    overlay.circle(picture.origin, 0.7 * radius, {p.faint, 1, true});
    overlay.arrow(from, to, {p.gold, 2.5});
    overlay.dot(from, 5, p.gold);

    const View aside{{{2.4, 1.7, 4.6}}, {.kind = ProjectionKind::orthographic, .bottom = -1.35, .top = 1.35}};
    Sketch ball(stage.diagram, make_pipeline(dmat4(1), aside, {0, 0, 460, 460}, {}), p);
    ball.fill(std::array<dvec3, 4>{{{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}}}, faded(p.faint, 0.12));
    ball.label({-1, -1, 0}, "the screen", p.faint, {10, -12});
    ball.circle(dvec3(0), {0, 0, 1}, 1, {p.accent});
    for (int i = 0; i < 12; ++i)
        ball.path(arc(dvec3(0), {std::cos(pi * i / 6), std::sin(pi * i / 6), 0}, {0, 0, 1}),
                  {faded(p.accent, 0.25), 1});
    for (const auto& [point, name] : {std::pair(p0, "p0"), {p1, "p1"}}) {
        ball.line({point.x, point.y, 0}, point, {p.faint, 1, true});
        ball.arrow(dvec3(0), point, {p.gold, 2}, name);
    }
    ball.path(arc(dvec3(0), p0, p1), {p.gold, 3.5});
    const dvec3 about = p0 == p1 ? dvec3(0) : normalize(cross(p0, p1));
    ball.arrow(about * -1.1, about * 1.2, {p.violet, 2}, "axis");
    stage.readout("p0", tuple_text(p0, 2));
    stage.readout("p1", tuple_text(p1, 2));
    stage.readout("axis", tuple_text(about, 2));
    stage.readout("angle", angle_between(p0, p1), "°");
}

void pan(Stage& stage) {
    const View& view = stage.scene.view;
    const double depth = working_depth(view, stage.pipeline), unit = pixel_size(stage.pipeline, depth);
    Pipeline slice = stage.pipeline;
    slice.volume.near_distance = depth;
    const auto c = volume_corners(slice);
    stage.world.fill(std::array{c[0], c[1], c[3], c[2]}, faded(stage.palette.gold, 0.15));
    stage.world.outline(std::array{c[0], c[1], c[3], c[2]}, {stage.palette.gold});
    const dvec3 pivot = view.camera.pivot_point(), along = axes_of(view.camera).u * (100 * unit);
    for (Sketch* sketch : {&stage.camera, &stage.world}) {
        sketch->arrow(pivot, pivot + along, {stage.palette.gold, 2.5},
                      sketch == &stage.camera ? "100 pixels" : short_number(100 * unit, 3) + " units");
        sketch->marker(pivot, stage.palette.gold);
    }
    stage.readout("pivot depth", depth);
    stage.readout("units a pixel", unit);
}

void zoom(Stage& stage) {
    const Palette& p = stage.palette;
    const double start = stage.knob("start", 4, 1e-9, 1e9, "The distance that the drag is measured from");
    const double factor = stage.scene.view.camera.distance() / start, pixels = 200 * std::log2(factor);
    const Plot plot{{230, 70}, {0.46, 80}};
    stage.diagram.arrow(plot(-430, 0), plot(450, 0), {p.faint});
    stage.diagram.arrow(plot(0, 0), plot(0, 4.5), {p.faint});
    stage.write(plot(0, -0.6), "pixels dragged down", p.text);
    stage.write(plot(-15, 4.4), "distance ×", p.text, right_aligned);
    for (int y = -400; y <= 400; y += 10) {
        if (y < 400) stage.diagram.line(plot(y, zoom_factor(y)), plot(y + 10, zoom_factor(y + 10)), {p.accent, 2.5});
        if (y % 200 != 0) continue;
        stage.diagram.line(plot(y, 0), plot(y, zoom_factor(y)), {p.faint, 1, true});
        stage.tick(plot(y, -0.05), std::to_string(y), {0.5, 1});
        stage.write(plot(y - 12, zoom_factor(y) + 0.16), short_number(zoom_factor(y)), p.accent, right_aligned);
    }
    stage.diagram.dot(plot(pixels, factor), 7, p.gold);
    stage.readout("pixels down", std::round(pixels));
    stage.readout("factor", factor);
}

void conventions(Stage& stage) {
    const Palette& p = stage.palette;
    const Pipeline& pipeline = stage.pipeline;
    const int which =
        stage.choice("system", {"OpenGL", "Shirley", "Direct3D", "Vulkan", "OpenCV"}, "Whose notation is shown");
    const bool unchanged = stage.choice("matrix", {"Vulkan's P", "OpenGL's P"}, "Which matrix Vulkan is given") == 1;
    if (pipeline.parallel) return stage.write({230, 230}, "Switch to a perspective projection", p.gold);
    const Trace point = trace(pipeline, {stage.scene.classroom.traced.value_or(dvec3(0)), 1});
    const ivec2 size = stage.scene.size;
    const auto from_top = [&](dvec3 ndc) { return dvec3(dvec2(ndc.x + 1, ndc.y + 1) / 2.0 * dvec2(size), ndc.z); };

    dvec3 result;
    std::vector<Factor> matrices;
    std::array<const char*, 3> notes{};
    if (which == 0) {
        notes = {"looks down −z; y is up; right-handed", "depth −1 (near) to 1 (far), then 0 to 1",
                 "pixel centres at ½, from the bottom left"};
        matrices = {{"P", pipeline.projection}};
        result = point.window.value_or(dvec3(0));
    } else if (which == 1) {
        notes = {"looks down −z; n and f are negative", "depth 1 (near) to −1 (far)",
                 "pixel centres are whole, from the bottom left"};
        const auto [viewport, orthographic, perspective] = shirley_matrices(pipeline.volume, size);
        matrices = {{"M_vp", viewport}, {"M_orth", orthographic}, {"P", perspective}};
        result = transformed(viewport * orthographic * perspective, point.eye);
    } else if (which == 2) {
        notes = {"looks down +z; y is up; left-handed", "depth 0 (near) to 1 (far)",
                 "pixel centres at ½, from the top left"};
        matrices = {
            {"P, for a row vector on its left", transpose(Convention{Api::direct3d}.projection(pipeline.projection))}};
        result = from_top(
            transformed(Convention{Api::direct3d}.projection(pipeline.projection), dvec3(point.eye) * dvec3(1, 1, -1)) *
            dvec3(1, -1, 1));
    } else if (which == 3) {
        notes = {"y points down in clip space", "depth 0 (near) to 1 (far)", "pixel centres at ½, from the top left"};
        matrices = {{"Vulkan's P", Convention{Api::vulkan}.projection(pipeline.projection)},
                    {"OpenGL's P", pipeline.projection}};
        if (unchanged) {
            Pane& picture = stage.pane(PaneKind::camera);
            picture.shots[0].pipeline.projection = inverse(Convention{Api::vulkan}.clip_change()) * pipeline.projection;
            picture.shots[0].look.two_sided = true;
            stage.subtitle(PaneKind::camera, "Vulkan, with OpenGL's P", p.red());
        }
        result = from_top(transformed(
            unchanged ? pipeline.projection : Convention{Api::vulkan}.projection(pipeline.projection), point.eye));
    } else {
        notes = {"looks down +z; y points down", "depth is z, along the view axis",
                 "pixel centres are whole, from the top left"};
        const CalibratedCamera camera = calibrated_camera(pipeline, size);
        matrices = {{"K", dmat4(camera.K)}, {"R and t", translation(camera.t) * dmat4(camera.R)}};
        result = camera.K * (camera.R * dvec3(point.world) + camera.t);
        result /= dvec3(result.z, result.z, 1);
    }

    for (const char* note : notes)
        stage.sheet.line(note, p.text);
    stage.sheet.gap();
    for (const Factor& factor : matrices)
        stage.sheet.matrix(factor, p.accent, factor.name == "K" ? 3 : 4);
    const bool clipped = which == 3 ? result.z < 0 || result.z > 1 : which < 4 && !point.inside;
    stage.sheet.line("the marked point: " + tuple_text(result, 4) + (clipped ? ", which is clipped" : ""), p.gold);
    stage.readout("pixel", tuple_text(dvec2(result), 4));
    stage.readout("depth", result.z);
}

} // namespace

std::vector<Figure> camera_figures() {
    return {{"look-at", look_at}, {"view-reference", view_reference}, {"trackball", trackball}, {"pan", pan},
            {"zoom", zoom},       {"conventions", conventions}};
}

} // namespace frusta
