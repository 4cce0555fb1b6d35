#include "base/strings.h"
#include "lessons/figures/figure.h"
#include "viewing/projective.h"

#include <fmt/format.h>

namespace frusta {
namespace {

struct StereoPair {
    double apart, screen;
    std::array<Pipeline, 2> eyes; ///< the left, then the right
};

/// The scene's camera stands midway between the eyes.
StereoPair stereo_pair(Stage& stage) {
    StereoPair pair{stage.knob("apart", 0.5, 0, 1.2, "The distance between the eyes"),
                    stage.knob("screen", 3, 1.5, 6, "The distance at which the two pictures agree")};
    const bool toed_in = stage.choice("cameras", {"Off-axis", "Turned inward"}, "How the eyes share the screen") == 1;
    for (int i = 0; i < 2; ++i) {
        const double offset = (i - 0.5) * pair.apart;
        Pipeline& eye = pair.eyes[i] = stage.pipeline;
        eye.view = translation({-offset, 0, 0}) * eye.view;
        if (toed_in) {
            eye.view = rotate(dmat4(1), -std::atan(offset / pair.screen), unit_axis(1)) * eye.view;
        } else if (!eye.parallel) {
            eye.volume = eye_volume(eye.volume, offset, pair.screen);
            eye.projection = frustum_matrix(eye.volume);
        }
    }
    return pair;
}

void two_views(Stage& stage) {
    const StereoPair pair = stereo_pair(stage);
    stage.pane(PaneKind::camera).shots[0].pipeline = pair.eyes[0];
    stage.second_view(pair.eyes[1]);
    stage.subtitle(PaneKind::camera, "The left eye", stage.palette.red());
    stage.subtitle(PaneKind::figure, "The right eye", stage.palette.accent);
}

/// The camera's pane has both eyes' outlines of a box; the figure's has their frusta from above.
void two_frusta(Stage& stage) {
    const Palette& p = stage.palette;
    Drawing& diagram = stage.diagram;
    const StereoPair pair = stereo_pair(stage);
    const bool matrices = stage.choice("show", {"The plan", "The matrices"}, "What the figure shows") == 1;
    const Plot plot{{230, 40}, {50, 50}};
    const dvec2 point = stage.draggable("point", {0.6, 5.5}, plot, {-3, 1}, {3, 8}, p.gold);
    const dmat4 to_world = inverse(stage.pipeline.view);
    const dvec3 in_world = transformed(to_world, {point.x, 0, -point.y}),
                corner = transformed(to_world, {1.1, 1.1, -2.6});
    const auto from_above = [&](dvec3 world) {
        const dvec3 eye = transformed(stage.pipeline.view, world);
        return plot(eye.x, -eye.z);
    };
    stage.pane(PaneKind::camera).shots[0].models.clear();
    const std::array colours{p.red(), p.accent};
    for (int i = 0; i < 2; ++i) {
        const Pipeline& eye = pair.eyes[i];
        Sketch picture(stage.camera.drawing, eye, p);
        auto box = Box{{-1.1, -1.1, -4.8}, {1.1, 1.1, -2.6}}.corners();
        for (dvec3& each : box)
            each = transformed(to_world, each);
        picture.box(box, {colours[i], 2});
        picture.marker(in_world, colours[i]);

        const auto edge = [&](int right, double depth) {
            return from_above(
                unproject(eye, dvec2(eye.viewport.origin()) + dvec2(right, 0.5) * dvec2(eye.viewport.size()), depth));
        };
        diagram.fill(std::array{edge(0, 0), edge(0, 8), edge(1, 8)}, faded(colours[i], 0.1));
        for (const int right : {0, 1})
            diagram.line(edge(right, 0), edge(right, 8), {colours[i], 1});
        diagram.line(edge(0, pair.screen), edge(1, pair.screen), {colours[i], 3});
        const dvec2 own((i - 0.5) * pair.apart, 0), on_screen = mix(own, point, pair.screen / point.y);
        diagram.line(plot(own), plot(point.y > pair.screen ? point : on_screen), {colours[i], 1.5, true});
        diagram.dot(plot(own), 5, colours[i]);
        diagram.dot(plot(on_screen), 5, colours[i]);
        if (i == 1) stage.write(edge(1, pair.screen) + dvec2(12, 0), "screen", p.text, left_aligned, 16);
        if (matrices)
            stage.sheet.matrix({i == 0 ? "the left eye's P" : "the right eye's P", eye.projection}, colours[i], 4,
                               from_rows({0, 0, 1, 0}, dvec4(0), dvec4(0), dvec4(0)));
    }
    stage.write(plot(0, -0.45), "eyes", p.text, {0.5, 0.5}, 16);
    const auto height = [&](const Pipeline& eye) {
        return transformed(viewport_matrix(eye.viewport) * eye.world_to_clip(), corner).y;
    };
    stage.readout("parallax", pair.apart * (1 - pair.screen / point.y));
    stage.readout("corners differ in height by",
                  fmt::format("{:.1f} pixels", std::abs(height(pair.eyes[0]) - height(pair.eyes[1]))));
}

} // namespace

std::vector<Figure> stereo_figures() {
    return {{"two-views", two_views}, {"two-frusta", two_frusta}};
}

} // namespace frusta
