#include "base/strings.h"
#include "lessons/figures/figure.h"
#include "viewing/notation.h"
#include "viewing/projective.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

void pinhole(Stage& stage) {
    const Palette& p = stage.palette;
    Drawing& diagram = stage.diagram;
    stage.diagram_size = {900, 520};
    const Plot plot{{270, 220}, {72, 72}};
    const dvec2 tip = stage.draggable("tip", {7, 2.8}, plot, {1, -2.5}, {8.3, 3.6}, p.gold);
    const double film = stage.knob("film", -2.5, -3.2, 5, "The film's distance from the hole; negative is behind it");
    const bool twice = stage.choice("show", {"Triangles", "The matrix"}, "What is explained") == 1;
    const dvec2 image = tip * (film / tip.x);

    diagram.arrow(plot(-3.5, 0), plot(8.6, 0), {p.faint, 1});
    stage.write(plot(8.5, 0.3), "+z", p.faint);
    diagram.fill(std::array{plot(0, 0), plot(tip.x, 0), plot(tip)}, faded(p.gold, 0.14));
    diagram.fill(std::array{plot(0, 0), plot(film, 0), plot(image)}, faded(p.accent, 0.35));
    diagram.line(plot(film, -2.4), plot(film, 2.6), {p.accent, 2});
    stage.write(plot(film, 2.85), "film", p.accent);
    for (const double side : {-1.0, 1.0})
        diagram.line(plot(0, 0.1 * side), plot(0, 1.5 * side), {p.text, 5});
    stage.write(plot(0, 1.8), "pinhole", p.text);
    diagram.line(plot(tip), plot(film < 0 ? image : dvec2(0)), {p.gold, 1.5});
    if (film > tip.x) diagram.line(plot(tip), plot(image), {p.gold, 1.5, true});
    diagram.arrow(plot(tip.x, 0), plot(tip), {p.gold, 4});
    diagram.arrow(plot(film, 0), plot(image), {p.accent, 4});
    stage.write(plot(tip.x + 0.15, tip.y / 2), "y = " + short_number(tip.y, 3), p.gold, left_aligned);
    stage.write(plot(tip.x, -0.25), "z = " + short_number(tip.x, 3), p.gold);
    stage.write(plot(film - 0.15, image.y + (image.y < 0 ? 0 : 0.2)), "y′ = " + short_number(image.y, 3), p.accent,
                right_aligned);
    stage.write(plot(film / 2, image.y < 0 ? 0.22 : -0.25), "d = " + short_number(film, 3), p.accent);
    stage.readout("y / z", tip.y / tip.x);
    stage.readout("y′ / d", image.y / film);
    if (!twice) return stage.sheet.line("y′ / d = y / z,  so  y′ = d · y / z", p.text, Typeface::regular, 1.3);

    for (const double share : {0.5, 0.65, 0.8})
        diagram.dot(plot(tip * share), 5, p.violet);
    if (film == 0) return stage.readout("determinant", "undefined, with the film in the hole");
    const dmat4 flatten = from_rows({1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 1 / film, 0});
    stage.sheet.matrix({"P", flatten}, p.accent);
    stage.sheet.word("=", p.text);
    stage.sheet.matrix({"P × P", flatten * flatten}, p.accent);
    stage.readout("determinant", determinant(flatten));
}

void field_of_view(Stage& stage) {
    const ViewVolume& volume = stage.pipeline.volume;
    stage.readout("window", fmt::format("{} × {}", short_number(volume.right - volume.left, 3),
                                        short_number(volume.top - volume.bottom, 3)));
    if (stage.pipeline.parallel) return;
    const Camera& camera = stage.scene.view.camera;
    const auto [u, v, n] = axes_of(camera);
    const double reach = 0.45 * std::min(volume.far_distance, 4 * camera.distance());
    const dvec3 top = normalize(v * volume.top - n * volume.near_distance) * reach,
                bottom = normalize(v * volume.bottom - n * volume.near_distance) * reach;
    std::vector<dvec3> fan = arc(camera.eye, top, bottom);
    stage.world.path(fan, {stage.palette.gold, 2.5});
    stage.world.label(fan[fan.size() / 2], short_number(angle_between(top, bottom), 3) + "°", stage.palette.gold,
                      {12, 0});
    fan.push_back(camera.eye);
    stage.world.fill(fan, faded(stage.palette.gold, 0.1));
}

void barn(Stage& stage) {
    const std::array<dvec2, 5> outline{{{0, 0}, {1, 0}, {1, 1}, {0.5, 1.5}, {0, 1}}};
    const Pipeline& pipeline = stage.pipeline;
    const auto at = [&](dvec2 corner, double z) { return transformed(pipeline.model, {corner, z}); };
    const auto on_film = [&](dvec3 point) {
        const dvec3 eye = transformed(pipeline.view, point);
        return dvec2(eye) * (pipeline.parallel ? 1 : pipeline.volume.near_distance / -eye.z);
    };
    std::array<double, 2> widths{};
    for (const int wall : {1, 0}) {
        const double z = -1 - wall;
        const Colour colour = wall == 0 ? stage.palette.red() : stage.palette.blue();
        std::array<dvec3, 5> corners{};
        std::ranges::transform(outline, corners.begin(), [&](dvec2 corner) { return at(corner, z); });
        for (Sketch* sketch : {&stage.camera, &stage.world}) {
            sketch->fill(corners, faded(colour, 0.2));
            sketch->outline(corners, {colour, 2.5});
        }
        stage.camera.marker(corners[2], colour, tuple_text(on_film(corners[2]), 3));
        stage.world.line(stage.scene.view.camera.eye, corners[2], {colour, 1, true});
        widths[wall] = distance(on_film(corners[0]), on_film(corners[1]));
    }
    stage.aside("front depth", short_number(depth_of(pipeline, at({0, 0}, -1)), 3));
    stage.aside("back depth", short_number(depth_of(pipeline, at({0, 0}, -2)), 3));
    stage.readout("front wall", widths[0]);
    stage.readout("back wall", widths[1]);
    stage.readout("ratio", widths[1] / widths[0]);
}

/// The frustum from above, on its way through the factors of P.
void frustum_steps(Stage& stage) {
    const Palette& p = stage.palette;
    const double progress = stage.knob("steps", 0, 0, 3, "1 has sheared, 2 has scaled and 3 has normalized");
    if (stage.pipeline.parallel) return stage.write({230, 230}, "Switch to a frustum", p.gold);
    std::vector<Factor> factors = factors_of_projection(stage.scene.view, stage.pipeline);
    factors.resize(3, {"shear", dmat4(1)});
    std::ranges::reverse(factors);

    // The last step ends on the cube, drawn where the frustum was and at its size.
    const ViewVolume& v = stage.pipeline.volume;
    const double half = (v.far_distance - v.near_distance) / 2, middle = v.near_distance + half;
    factors[2].matrix = translation({0, 0, -middle}) * scaling({half, half, -half}) * factors[2].matrix / middle;
    dmat4 warp(1);
    for (int i = 0; i < 3; ++i) {
        const double t = std::clamp(progress - i, 0.0, 1.0);
        warp = ((1 - t) * dmat4(1) + t * factors[i].matrix) * warp;
    }
    const Plot plot{{230, 110}, dvec2(1, -1) * (205 / v.far_distance)};
    const auto corner = [&](double across, double away) {
        const double depth = std::lerp(v.near_distance, v.far_distance, away);
        const dvec3 point =
            transformed(warp, {std::lerp(v.left, v.right, across) * depth / v.near_distance, 0, -depth});
        return plot(point.x, point.z);
    };
    // The divide sends the eye to infinity, so what belongs to eye space fades.
    const Colour fading = faded(p.faint, std::min(3 - progress, 1.0));
    for (const double side : {-1.0, 1.0}) {
        stage.diagram.line(plot(0, 0), plot(side * 1.08 * v.far_distance, -1.08 * v.far_distance), {fading, 1, true});
        if (progress == 3) stage.write(corner((side + 1) / 2, 0) - dvec2(0, 18), side < 0 ? "x = −1" : "x = 1", p.text);
    }
    stage.write(plot(0.9 * v.far_distance, -1.16 * v.far_distance), "x = −z", fading);
    stage.diagram.arrow(plot(0, 0), plot(0, -1.3 * v.far_distance), {fading, 1});
    stage.write(plot(0, -1.37 * v.far_distance), "−z", fading);
    stage.diagram.fill(std::array{corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)}, faded(p.accent, 0.16));
    for (int i = 0; i <= 4; ++i) {
        const Pen pen{i == 2 ? p.gold : p.accent, i % 4 == 0 ? 2.5 : 1};
        stage.diagram.line(corner(i / 4.0, 0), corner(i / 4.0, 1), pen);
        stage.diagram.line(corner(0, i / 4.0), corner(1, i / 4.0), {p.accent, pen.width});
    }
    stage.diagram.dot(plot(0, 0), 5, fading);
    stage.write(plot(0, 0) - dvec2(0, 17), "eye", fading);
    constexpr std::array captions{"The frustum from above", "Sheared: the window is centred",
                                  "Scaled: the sides are x = ±z", "Normalized: the cube"};
    stage.write({230, 40}, captions[static_cast<int>(std::ceil(progress))], p.gold, {0.5, 0.5}, 17);
}

void dolly_zoom(Stage& stage) {
    const Palette& p = stage.palette;
    const Camera& camera = stage.scene.view.camera;
    const Pipeline& pipeline = stage.pipeline;
    const double distance = camera.distance(), height = pixel_size(pipeline, distance) * pipeline.viewport.height;
    stage.composition.parameters.push_back(
        {.id = "distance",
         .label = "distance",
         .explanation = "Moves the eye, and changes fovy so that the centre keeps its size",
         .value = distance,
         .least = 1.5,
         .most = 300,
         .logarithmic = true,
         .set = [=, n = axes_of(camera).n](Scene& s, double v) {
             s.view.camera.eye = s.view.camera.center + n * v;
             s.view.projection.fovy = 2 * glm::degrees(std::atan(height / 2 / v));
         }});

    // A plan of the scene, drawn with the real models, and the sides of the frustum over it.
    const Extent extent = world_extent(stage.scene);
    Pane& plan = stage.pane(PaneKind::figure);
    const dvec3 up = axes_of(camera).v, forward = -axes_of(camera).n,
                middle = camera.center + forward * (0.35 * extent.radius);
    const View above{
        {middle + up * (3 * extent.radius), middle, forward},
        {.kind = ProjectionKind::orthographic, .bottom = -1.6 * extent.radius, .top = 1.6 * extent.radius}};
    const Pipeline from_above = make_pipeline(pipeline.model, above, whole(plan.size), extent);
    stage.second_view(from_above);
    Sketch sketch(plan.overlay, from_above, p);
    const auto side = [&](int x, double depth) {
        return unproject(
            pipeline,
            {pipeline.viewport.x + x * pipeline.viewport.width, pipeline.viewport.y + pipeline.viewport.height / 2.0},
            depth);
    };
    const double beyond = distance + 3 * extent.radius;
    sketch.fill(std::array{side(0, 0), side(1, 0), side(1, beyond), side(0, beyond)}, faded(p.accent, 0.12));
    for (const int x : {0, 1})
        sketch.line(side(x, 0), side(x, beyond), {p.accent, 2});
    sketch.line(side(0, distance), side(1, distance), {p.gold, 2});
    sketch.label((side(0, distance) + side(1, distance)) / 2.0, "this width is held", p.gold, {0, -34});
    sketch.marker(camera.eye, p.text, "eye");
    stage.subtitle(PaneKind::figure, "From above", p.faint);
    const double back = depth_of(pipeline, extent.box.center()) + extent.box.size().z / 2;
    stage.readout("back is drawn at", 100 * pixel_size(pipeline, distance) / pixel_size(pipeline, back), "%");
}

void vanishing_points(Stage& stage) {
    const Pipeline& pipeline = stage.pipeline;
    const Extent own = world_extent(stage.scene.models, dmat4(1));
    const auto corners = own.box.corners();
    const dvec3 eye = stage.scene.view.camera.eye;
    const double remote = 1e5 * world_extent(stage.scene).radius;
    if (!pipeline.parallel) {
        const dvec3 up = upright(stage.scene.up_axis)[1], n = axes_of(stage.scene.view.camera).n;
        stage.camera.circle(eye, up, remote, {stage.palette.gold});
        stage.camera.label(eye + angleAxis(0.25, up) * (up * dot(up, n) - n) * remote, "horizon", stage.palette.gold,
                           {0, 13});
    }
    int count = 0;
    for (int axis = 0; axis < 3; ++axis) {
        const Colour colour = stage.palette.axis[axis];
        dvec3 direction = normalize(dvec3(pipeline.model[axis]));
        if ((dmat3(pipeline.view) * direction).z > 0) direction = -direction;
        const auto point = vanishing_point(pipeline, direction);
        for (int corner = 0; corner < 8; ++corner) {
            if ((corner >> axis & 1) != 0) continue;
            const dvec3 a = transformed(pipeline.model, corners[corner]),
                        b = transformed(pipeline.model, corners[corner | 1 << axis]);
            stage.camera.line(point ? a : a - direction * remote, a + direction * remote,
                              {faded(colour, point ? 0.75 : 0.3), 1});
            stage.camera.line(a, b, {colour, 2.5});
        }
        const std::string name{"xyz"[axis]};
        stage.readout(name + " edges meet at", point ? "pixel " + tuple_text(round(*point)) : "infinity");
        if (!point) continue;
        ++count;
        stage.camera.marker(eye + direction * remote, colour, name);
    }
    stage.readout("vanishing points", count);
}

/// A ramp of parallel lines, and the ray from the eye that runs beside them.
void any_direction(Stage& stage) {
    const Palette& p = stage.palette;
    const double heading = glm::radians(stage.knob("heading", 15, -90, 90, "Degrees to the right of −z"));
    const double climb = glm::radians(stage.knob("climb", 12, -60, 60, "Degrees above the level"));
    const dvec3 level(std::sin(heading), 0, -std::cos(heading)), across(std::cos(heading), 0, std::sin(heading));
    const dvec3 direction = level * std::cos(climb) + unit_axis(1) * std::sin(climb), eye = stage.scene.view.camera.eye;
    constexpr double remote = 1e5;
    for (Sketch* sketch : {&stage.camera, &stage.world}) {
        for (const double side : {-0.5, 0.0, 0.5}) {
            const dvec3 start = dvec3(0, -0.5, 0.5) + across * (2 * side);
            sketch->line(start, start + direction * remote, {p.violet, 2});
        }
        sketch->line(eye, eye + direction * remote, {p.gold, 2, sketch == &stage.camera});
    }
    stage.camera.circle(eye, unit_axis(1), remote, {p.faint, 1});
    stage.camera.label(eye + dvec3(-0.3, 0, -1) * remote, "horizon", p.faint, {0, -13});
    if (stage.choice("show", {"The point", "Its plane's line"}, "What vanishes") == 1) {
        stage.camera.circle(eye, cross(across, direction), remote, {p.gold, 2});
        stage.camera.label(eye + (direction - 0.3 * across) * remote, "the plane's line", p.gold, {0, 16});
        for (const double turn : {-0.5, 0.5}) {
            const dvec3 slanted = direction + across * turn;
            stage.camera.line({0, -0.5, 0.5}, slanted * remote, {p.green(), 1.5});
            stage.camera.marker(eye + slanted * remote, p.green());
        }
    }
    const auto point = vanishing_point(stage.pipeline, direction);
    stage.camera.marker(eye + direction * remote, p.gold, "vanishing point");
    if (point) stage.world.marker(unproject(stage.pipeline, *point, stage.pipeline.volume.near_distance), p.gold);
    stage.readout("direction", tuple_text(dvec4(direction, 0), 2));
    stage.readout("clip", tuple_text(stage.pipeline.world_to_clip() * dvec4(direction, 0), 2));
    stage.readout("pixel", point ? tuple_text(round(*point)) : "infinity");
}

void invariants(Stage& stage) {
    const Palette& p = stage.palette;
    const double b = stage.knob("B", 1, 0.2, 1.8, "How far B is along the line"),
                 c = stage.knob("C", 2, 1.9, 4.5, "How far C is along the line");
    const std::array<dvec3, 5> world{
        {{0.5, -0.5, 0}, {0.5, -0.5, -b}, {0.5, -0.5, -c}, {0.5, -0.5, -5}, {-0.5, -0.5, 0}}};
    std::array<dvec3, 5> picture{};
    stage.camera.path(std::array{world[4], world[0], world[3]}, {p.gold, 2});
    for (int i = 0; i < 5; ++i) {
        picture[i] = {
            dvec2(transformed(viewport_matrix(stage.pipeline.viewport) * stage.pipeline.world_to_clip(), world[i])), 0};
        stage.camera.marker(world[i], p.gold, {"ABCDE"[i]});
    }
    using Points = std::array<dvec3, 5>;
    const std::array<std::pair<const char*, double (*)(const Points&)>, 5> measures{
        {{"length AB", [](const Points& q) { return distance(q[0], q[1]); }},
         {"angle EAB", [](const Points& q) { return angle_between(q[4] - q[0], q[1] - q[0]); }},
         {"ratio AB / BC", [](const Points& q) { return distance(q[0], q[1]) / distance(q[1], q[2]); }},
         {"angle ABC", [](const Points& q) { return angle_between(q[0] - q[1], q[2] - q[1]); }},
         {"cross-ratio", [](const Points& q) { return cross_ratio(q[0], q[1], q[2], q[3]); }}}};
    Sheet::Rows rows{{{"", p.faint}, {"world", p.faint}, {"pixels", p.faint}}};
    for (const auto& [name, measure] : measures) {
        const double real = measure(world), seen = measure(picture);
        const bool kept = std::abs(real - seen) < 1e-6 * std::abs(real);
        const Colour colour = kept ? p.green() : p.red();
        rows.push_back({{name, p.text},
                        {short_number(real), p.text},
                        {short_number(seen), colour},
                        {kept ? "kept" : "changed", colour}});
    }
    stage.sheet.table(rows);
    stage.sheet.gap();
    stage.sheet.line("cross-ratio = (AC · BD) / (BC · AD)", p.faint);
    stage.readout("cross-ratio", cross_ratio(picture[0], picture[1], picture[2], picture[3]));
}

} // namespace

std::vector<Figure> perspective_figures() {
    return {{"pinhole", pinhole},
            {"field-of-view", field_of_view},
            {"barn", barn},
            {"frustum-steps", frustum_steps},
            {"dolly-zoom", dolly_zoom},
            {"vanishing-points", vanishing_points},
            {"any-direction", any_direction},
            {"invariants", invariants}};
}

} // namespace frusta
