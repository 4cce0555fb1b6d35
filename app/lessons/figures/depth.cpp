#include "base/strings.h"
#include "lessons/figures/figure.h"
#include "viewing/projective.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

double far_of(const Pipeline& pipeline) {
    return pipeline.endless ? infinity : pipeline.volume.far_distance;
}

/// z in normalized coordinates, for the scene's own projection and convention.
double depth_at(const Stage& stage, double distance) {
    return transformed(stage.scene.convention.clip_change() * stage.pipeline.projection, {0, 0, -distance}).z;
}

/// Plots z against distance wherever it lies within `limit` of 0.
void plot_depth(Stage& stage, const Plot& plot, double from, double to, double limit, Colour colour) {
    constexpr int pieces = 160;
    const auto distance = [&](int i) { return std::lerp(from, to, std::pow(1.0 * i / pieces, 3)); };
    for (int i = 0; i < pieces; ++i) {
        const double a = depth_at(stage, distance(i)), b = depth_at(stage, distance(i + 1));
        if (std::abs(a) <= limit && std::abs(b) <= limit)
            stage.diagram.line(plot(distance(i), a), plot(distance(i + 1), b), {colour, 2.5});
    }
}

void where_depths_go(Stage& stage) {
    const Palette& p = stage.palette;
    Drawing& diagram = stage.diagram;
    const double near = stage.pipeline.volume.near_distance, far = far_of(stage.pipeline);
    const double distance =
        stage.knob("distance", 3, -8, 10, "How far the point is in front of the eye; negative is behind it");
    const double wide = stage.widen();
    const Plot plot{{205 * wide, 190}, {22 * wide, 40}};
    const Convention convention = stage.scene.convention;
    const int lowest = convention.depth_from_zero() ? 0 : -1;
    diagram.fill_rectangle(plot(std::min(near, 10.0), lowest), plot(std::min(far, 10.0), 1), faded(p.accent, 0.18));
    diagram.arrow(plot(-8.3, 0), plot(10.8, 0), {p.faint, 1});
    diagram.arrow(plot(0, -4), plot(0, 6), {p.faint, 1});
    stage.write(plot(10.8, -0.45), convention.left_handed() ? "z in eye space" : "−z in eye space", p.text,
                right_aligned);
    stage.write(plot(0.4, 5.9), "z after the divide", p.text, left_aligned);
    for (const int z : {lowest, 1})
        stage.tick(plot(-0.3, z), std::to_string(z), right_aligned);
    plot_depth(stage, plot, near, std::min(far, 10.0), 1.001, p.accent);
    plot_depth(stage, plot, std::min(near, 10.0), 0.01, 4, p.violet);
    if (far < 10) plot_depth(stage, plot, far, 10, 4, p.violet);
    plot_depth(stage, plot, -0.01, -8, convention.reversed_z ? 4 : 5.6, p.red());
    stage.write(plot(-8, convention.reversed_z ? -3.3 : 1.3), "behind the eye", p.red(), left_aligned);
    stage.write(plot(1.4, convention.reversed_z ? 3.3 : -2.8), "before near", p.violet, left_aligned);
    if (!stage.pipeline.endless)
        stage.write(plot(10.5, convention.reversed_z ? lowest - 1.2 : 1.75), "past far", p.violet, right_aligned);
    stage.write(plot((near + std::min(far, 10.0)) / 2 + 0.5, lowest + 0.4), lowest < 0 ? "the cube" : "the box",
                p.accent);

    const double z = depth_at(stage, distance);
    if (z > -4.2 && z < 6) {
        diagram.line(plot(distance, 0), plot(distance, z), {p.gold, 1, true});
        diagram.dot(plot(distance, z), 6.5, p.gold);
    }
    const Camera& camera = stage.scene.view.camera;
    for (const PaneKind kind : {PaneKind::world, PaneKind::clip})
        Sketch(stage.pane(kind).overlay, stage.pane(kind).shots[0].pipeline, p)
            .marker(camera.eye - axes_of(camera).n * distance, p.gold);
    stage.readout("w", (stage.pipeline.projection * dvec4(0, 0, -distance, 1)).w);
    stage.readout("z / w", z);
}

void depth_plot(Stage& stage) {
    const Palette& p = stage.palette;
    Drawing& diagram = stage.diagram;
    const double near = stage.pipeline.volume.near_distance, far = far_of(stage.pipeline);
    // What near and far cut off the objects does not count.
    const auto unclipped = [&](double distance) {
        return std::clamp(distance, std::min(near, far), std::max(near, far));
    };
    const double a = unclipped(stage.knob("from", 4, 1, 9, "The nearest that the objects come"));
    const double b = unclipped(stage.knob("to", 5, 1.5, 10, "The farthest that the objects go"));
    const double wide = stage.widen();
    const Plot plot{{62, 240}, {46 * wide - 9, 170}};
    // The plot's own height runs from −1 to 1, over all that the buffer holds.
    const bool from_zero = stage.scene.convention.depth_from_zero();
    const Plot curve = from_zero ? Plot{plot(0, -1), plot.scale * dvec2(1, 2)} : plot;
    const auto height_at = [&](double distance) {
        return from_zero ? 2 * depth_at(stage, distance) - 1 : depth_at(stage, distance);
    };
    const double za = height_at(a), zb = height_at(b);
    diagram.rectangle(plot(0, -1), plot(10, 1), {faded(p.faint, 0.6), 1});
    for (int i = 2; i <= 10; i += 2)
        stage.tick(plot(i, -1.02), std::to_string(i), {0.5, 1});
    for (const int z : {-1, 0, 1})
        stage.tick(plot(0, z) - dvec2(8, 0), short_number((z + 1) / 2.0), right_aligned);
    stage.write(plot(5, -1.26), "distance along the view axis", p.text);
    stage.write(plot(0, 1.12), from_zero ? "the depth buffer holds z" : "the depth buffer holds (z + 1) / 2", p.text,
                left_aligned);
    if (near < 10) plot_depth(stage, curve, near, std::min(far, 10.0), 1.001, p.accent);
    if (a == b || !(near > 0 && far > 0)) {
        stage.write(plot(5, 0), "The objects are clipped away", p.gold, {0.5, 0.5}, 17);
        stage.readout("share", "0%");
        return stage.readout("bits lost", "all");
    }

    diagram.fill(std::array{plot(a, -1), plot(b, -1), plot(b, zb), plot(a, za)}, faded(p.gold, 0.22));
    diagram.fill(std::array{plot(0, za), plot(a, za), plot(b, zb), plot(0, zb)}, faded(p.gold, 0.22));
    diagram.line(plot(0, za), plot(0, zb), {p.gold, 5});
    stage.write(plot((a + b) / 2, -0.9), "objects", p.gold);
    const std::string share = short_number(50 * std::abs(zb - za), 3) + '%';
    stage.write(plot(9.8, -0.2), "they get " + share, p.gold, right_aligned, 17);
    stage.write(plot(9.8, -0.36), "of the values", p.gold, right_aligned);
    stage.readout("depth of the nearest", fmt::format("{:.6f}", (za + 1) / 2));
    stage.readout("depth of the farthest", fmt::format("{:.6f}", (zb + 1) / 2));
    stage.readout("share", share);
    stage.aside("z of the nearest", fmt::format("{:.6f}", depth_at(stage, a)));
    stage.aside("z of the farthest", fmt::format("{:.6f}", depth_at(stage, b)));
    stage.readout("bits lost", fmt::format("{:.2f}", stage.pipeline.parallel ? std::log2(2 / std::abs(zb - za))
                                                                             : bits_lost(a, b, near, far)));
}

/// The same shot drawn into a real 16-bit depth buffer.
void z_fighting(Stage& stage) {
    stage.second_view(stage.pipeline);
    stage.pane(PaneKind::figure).look.depth_bits = 16;
    stage.subtitle(PaneKind::camera, fmt::format("{}-bit depth buffer", stage.scene.look.depth_bits),
                   stage.palette.text);
    stage.subtitle(PaneKind::figure, "16-bit depth buffer", stage.palette.text);
    stage.readout("gap", world_extent(stage.scene.models, dmat4(1)).box.size().z);
    const ViewVolume& volume = stage.pipeline.volume;
    for (const int bits : {24, 16})
        stage.readout(
            fmt::format("{}-bit step", bits),
            fmt::format("{:.6f}", stage.pipeline.parallel
                                      ? (volume.far_distance - volume.near_distance) / std::exp2(bits)
                                      : depth_resolution(stage.scene.view.camera.distance(), volume.near_distance,
                                                         far_of(stage.pipeline), bits)));
}

} // namespace

std::vector<Figure> depth_figures() {
    return {{"where-depths-go", where_depths_go}, {"depth-plot", depth_plot}, {"z-fighting", z_fighting}};
}

} // namespace frusta
