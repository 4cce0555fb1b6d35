#include "base/strings.h"
#include "lessons/figures/figure.h"
#include "pane/annotations.h"
#include "pane/outside_view.h"
#include "scene/blend.h"
#include "viewing/notation.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

/// A thin copy of the models under another model matrix.
void add_ghost(Stage& stage, const dmat4& model) {
    Shot ghost = stage.pane(PaneKind::camera).shots[0];
    ghost.pipeline.model = model;
    ghost.look.shading = Shading::wireframe;
    for (DrawnModel& entry : ghost.models)
        entry.colour = Rgba8(150, 110, 240, 255);
    stage.pane(PaneKind::camera).shots.push_back(ghost);
}

/// The model at each stop on its way through the transforms, and their matrices.
void transforms(Stage& stage) {
    const auto& list = stage.scene.transforms;
    const int order = stage.choice("order", {"As written", "Swapped"}, "Exchanges the first two transforms");
    stage.also_set([order](Scene& s, double v) {
        if (v != order && s.transforms.size() > 1) std::swap(s.transforms[0], s.transforms[1]);
    });
    const bool inverted = stage.choice("show", {"M", "Its inverse"}, "Which product is written out") == 1;
    const std::size_t own = list.size() - std::min(list.size(), stage.scene.classroom.fitting_transforms);

    draw_axes(stage.camera, dmat4(1), 1.5);
    const dvec3 middle = world_extent(stage.scene.models, dmat4(1)).box.center();
    dmat4 so_far = model_matrix(std::span(list).subspan(own));
    for (std::size_t i = own; i-- > 0;) {
        add_ghost(stage, so_far);
        const dvec3 from = transformed(so_far, middle);
        so_far = matrix_of(list[i]) * so_far;
        if (own == 1) continue;
        std::vector<dvec3> way(25);
        for (std::size_t k = 0; k < way.size(); ++k)
            way[k] = transformed(model_matrix(blend({}, std::vector{list[i]}, static_cast<double>(k) / 24)), from);
        if (inverted) std::ranges::reverse(way);
        stage.camera.path(way, {stage.palette.gold, 2});
        stage.camera.arrow(way[19], way.back(), {stage.palette.gold, 2});
        stage.camera.label(
            way[12],
            fmt::format("{}. {}{}", inverted ? i + 1 : own - i, inverted ? "undo " : "", name_of(list[i].kind)),
            stage.palette.gold, {0, 14});
    }

    std::vector<Factor> factors = factors_of_model(std::span(list).first(std::min<std::size_t>(own, 4)));
    Factor whole{inverted ? "M⁻¹" : "M", model_matrix(std::span(list).first(own))};
    if (inverted) {
        std::ranges::reverse(factors);
        whole.matrix = inverse(whole.matrix);
        for (Factor& factor : factors)
            factor = {factor.name + "⁻¹", inverse(factor.matrix)};
    }
    if (!finite(whole.matrix))
        return stage.write({230, 230}, "M flattens space, so it has no inverse", stage.palette.gold);
    for (std::size_t i = 0; i < factors.size(); ++i) {
        whole.name += (i == 0 ? " = " : " × ") + factors[i].name;
        if (factors.size() > 1) stage.sheet.matrix(factors[i], stage.palette.gold);
    }
    stage.sheet.gap();
    stage.sheet.matrix(whole, stage.palette.accent);
    stage.readout("determinant", determinant(model_matrix(std::span(list).first(own))));
}

void turn_about_a_point(Stage& stage) {
    const auto& list = stage.scene.transforms;
    if (list.size() < 3) return transforms(stage);
    for (int axis = 0; axis < 3; ++axis) {
        stage.composition.parameters.push_back({.id = fmt::format("point.{}", "xyz"[axis]),
                                                .label = "point",
                                                .explanation = "The point that stays still",
                                                .value = list[0].values[axis],
                                                .least = -2,
                                                .most = 2,
                                                .axis = axis,
                                                .set = [axis](Scene& s, double v) {
                                                    s.transforms.at(0).values[axis] = v;
                                                    s.transforms.at(2).values[axis] = -v;
                                                }});
    }
    transforms(stage);
    stage.camera.marker({list[0].values[0], list[0].values[1], list[0].values[2]}, stage.palette.accent, "stays still");
}

/// One dimension, so that w can be drawn as the second.
void homogeneous(Stage& stage) {
    const Palette& p = stage.palette;
    Drawing& diagram = stage.diagram;
    stage.diagram_size = {900, 520};
    const Plot plot{{330, 130}, {72, 72}};
    for (int x = -4; x <= 7; ++x) {
        diagram.line(plot(x, -1.3), plot(x, 4.8), {faded(p.faint, 0.18), 1});
        stage.tick(plot(x, 0) + dvec2(-4, -3), std::to_string(x), {1, 1});
    }
    diagram.arrow(plot(-4.3, 0), plot(7.6, 0), {p.faint});
    diagram.arrow(plot(0, -1.4), plot(0, 5), {p.faint});
    stage.write(plot(7.6, -0.25), "x", p.text);
    stage.write(plot(-0.25, 5), "w", p.text);
    diagram.line(plot(-4.3, 1), plot(7.6, 1), {p.accent, 2.5});
    stage.write(plot(-4.3, 1.25), "w = 1: the ordinary number line", p.accent, left_aligned);
    stage.write(plot(-4.3, 0.22), "w = 0: directions", p.faint, left_aligned);

    const dvec2 point = stage.draggable("point", {4, 2}, plot, {-4, -1.2}, {7, 4.5}, p.gold);
    const double multiple = stage.knob("multiple", 1.6, -0.6, 2.5, "Multiplies both x and w");
    const double shift = stage.knob("shift", 0, -2, 2, "A translation, which adds shift × w to x");
    const auto show = [&](dvec2 q, Colour colour) {
        stage.write(plot(q) + dvec2(14, -16), "(x, w) = " + tuple_text(q, 3), colour, left_aligned);
        if (length(q) > 0)
            diagram.line(plot(normalize(q) * -12.0), plot(normalize(q) * 12.0), {faded(colour, 0.6), 1.5, true});
        if (q.y == 0) return diagram.arrow(plot(0, 0), plot(q), {colour, 3});
        diagram.dot(plot(q.x / q.y, 1), 7, colour);
        stage.write(plot(q.x / q.y, 1) + dvec2(-8, 20), "x / w = " + short_number(q.x / q.y, 3), colour, right_aligned);
    };
    show(point, p.gold);
    const dvec2 moved(point.x + shift * point.y, point.y);
    if (moved != point) {
        diagram.arrow(plot(point), plot(moved), {p.violet, 2});
        show(moved, p.violet);
    } else if (multiple != 1) {
        diagram.dot(plot(point * multiple), 5, p.text);
        stage.write(plot(point * multiple) + dvec2(14, -14), tuple_text(point * multiple, 3), p.text, left_aligned);
    }
    stage.readout("(x, w)", tuple_text(point, 3));
    stage.readout("x / w", point.y == 0 ? "none: it is a direction" : short_number(point.x / point.y, 3));
    if (shift != 0) {
        stage.readout("x grows by", moved.x - point.x);
        stage.readout("x / w grows by", point.y == 0 ? "nothing" : short_number(shift, 3));
    }
    stage.aside("moved by", short_number(moved.x - point.x));
}

/// The rotation in the first three transforms, which these lessons make yaw, pitch and roll.
dquat turn_of(std::span<const Transform> list, std::size_t count) {
    dquat turn(1, 0, 0, 0);
    for (const Transform& transform : list.first(std::min(count, list.size())))
        if (transform.kind == TransformKind::rotate) turn *= quat_cast(dmat3(matrix_of(transform)));
    return turn.w < 0 ? -turn : turn;
}

void name_euler_angles(Stage& stage) {
    constexpr std::array names{"yaw", "pitch", "roll"};
    for (int i = 0; i < 3; ++i)
        for (Parameter angle : parameters_named(stage.composition, fmt::format("transform{}.angle", i + 1))) {
            angle.id = angle.label = names[i];
            stage.composition.parameters.push_back(angle);
        }
}

void gimbal(Stage& stage) {
    name_euler_angles(stage);
    constexpr std::array names{"yaw", "pitch", "roll"};
    constexpr std::array own_axes{1, 0, 2};
    std::array<dvec3, 3> axes{};
    for (int i = 0; i < 3; ++i) {
        const Colour colour = stage.palette.axis[own_axes[i]];
        const double radius = 1.65 - 0.2 * i;
        axes[i] = turn_of(stage.scene.transforms, i) * unit_axis(own_axes[i]);
        Sketch(stage.pane(PaneKind::camera).guides, stage.pipeline, stage.palette)
            .circle(dvec3(0), axes[i], radius, {colour, 3.5});
        stage.camera.line(axes[i] * -radius, dvec3(0), {faded(colour, 0.6), 1.5, true});
        stage.camera.arrow(dvec3(0), axes[i] * (radius + 0.25), {colour}, names[i]);
    }
    const double apart = 90 - std::abs(90 - angle_between(axes[0], axes[2]));
    stage.readout("yaw to roll axis", apart, "°");
    if (apart < 3)
        stage.subtitle(PaneKind::camera, "Gimbal lock: yaw and roll now turn about the same line", stage.palette.gold);
}

void axis_and_angle(Stage& stage) {
    name_euler_angles(stage);
    const dquat turn = turn_of(stage.scene.transforms, 3);
    const dvec3 about = axis(turn), nose(0, 0, 1);
    add_ghost(stage, inverse(mat4_cast(turn)) * stage.pipeline.model);
    stage.camera.arrow(about * -1.4, about * 1.6, {stage.palette.gold, 2.5}, "axis");
    const dvec3 hub = about * dot(about, nose);
    stage.camera.path(arc(hub, nose - hub, turn * nose - hub), {stage.palette.accent, 3});
    stage.camera.path(std::array{nose, hub, turn * nose}, {stage.palette.accent, 1, true});
    stage.camera.label(hub, short_number(glm::degrees(angle(turn)), 3) + "°", stage.palette.accent, {12, 12});
    stage.readout("axis", tuple_text(about, 3));
    stage.readout("angle", glm::degrees(angle(turn)), "°");
    stage.readout("quaternion", tuple_text(dvec4(turn.w, turn.x, turn.y, turn.z), 2));
}

void slerp_beside_euler(Stage& stage) {
    const dvec3 end(170, -75, 160);
    const auto euler_at = [end](double t) {
        return std::vector<Transform>{{TransformKind::rotate, {t * end.x, 0, 1, 0}},
                                      {TransformKind::rotate, {t * end.y, 1, 0, 0}},
                                      {TransformKind::rotate, {t * end.z, 0, 0, 1}}};
    };
    const double t = stage.knob("time", 0.5, 0, 1, "From the first attitude to the last");
    stage.also_set([=](Scene& s, double v) {
        if (s.transforms.size() >= 3) std::ranges::copy(euler_at(v), s.transforms.begin());
    });
    const auto by_euler = [&](double at) { return turn_of(euler_at(at), 3); };
    const auto by_slerp = [&](double at) { return slerp(dquat(1, 0, 0, 0), by_euler(1), at); };

    Pipeline beside = stage.pipeline;
    beside.model = mat4_cast(by_slerp(t) * inverse(turn_of(stage.scene.transforms, 3))) * beside.model;
    stage.second_view(beside);
    Sketch second(stage.pane(PaneKind::figure).overlay, beside, stage.palette);
    const auto trail = [&](Sketch& sketch, const auto& attitude, const char* name) {
        constexpr int pieces = 40;
        double turned = 0;
        for (int i = 0; i < pieces; ++i) {
            const dquat a = attitude(1.0 * i / pieces), b = attitude((i + 1.0) / pieces);
            turned += 2 * std::acos(std::min(std::abs(dot(a, b)), 1.0));
            sketch.line(a * dvec3(0, 0, 1), b * dvec3(0, 0, 1), {stage.palette.gold, 2.5});
            sketch.line(a * dvec3(0.75, 0.1, -0.7), b * dvec3(0.75, 0.1, -0.7), {stage.palette.red(), 2});
        }
        stage.readout(name, glm::degrees(turned), "°");
    };
    trail(stage.camera, by_euler, "Euler turns");
    trail(second, by_slerp, "slerp turns");
    stage.subtitle(PaneKind::camera, "Each Euler angle in step", stage.palette.text);
    stage.subtitle(PaneKind::figure, "Slerp: one axis, even speed", stage.palette.text);
}

void normals(Stage& stage) {
    stage.second_view(stage.pipeline).normals_by_model_matrix = true;
    Sketch wrong(stage.pane(PaneKind::figure).overlay, stage.pipeline, stage.palette);
    const dmat4& model = stage.pipeline.model;
    const double reach = 0.22 * world_extent(stage.scene).radius;
    double worst = 0;
    for (const SceneModel& entry : stage.scene.models) {
        const std::vector<VertexNormal> sample = sample_normals(entry, 20'000);
        constexpr int count = 16;
        for (int k = 0; k < count && !sample.empty(); ++k) {
            // The vertex whose normal best matches each direction around the outline.
            const dvec3 wanted(std::cos(2 * pi * k / count), std::sin(2 * pi * k / count), 0);
            const auto best = std::ranges::max_element(
                sample, {}, [&](const VertexNormal& each) { return static_cast<float>(dot(each.normal, wanted)); });
            const dvec3 foot = transformed(model, best->position), normal = best->normal;
            const dvec3 right = normalize(normal_matrix(model) * normal), naive = normalize(dmat3(model) * normal);
            stage.camera.arrow(foot, foot + right * reach, {stage.palette.green(), 2});
            wrong.line(foot, foot + right * reach, {stage.palette.faint, 1, true});
            wrong.arrow(foot, foot + naive * reach, {stage.palette.red(), 2});
            worst = std::max(worst, angle_between(right, naive));
        }
    }
    stage.subtitle(PaneKind::camera, "Normals by the inverse transpose", stage.palette.green());
    stage.subtitle(PaneKind::figure, "Normals by M", stage.palette.red());
    stage.readout("worst error", worst < 1e-4 ? 0 : worst, "°");
}

} // namespace

std::vector<Figure> transform_figures() {
    return {{"transforms", transforms}, {"turn-about-a-point", turn_about_a_point}, {"homogeneous", homogeneous},
            {"gimbal", gimbal},         {"axis-and-angle", axis_and_angle},         {"slerp", slerp_beside_euler},
            {"normals", normals}};
}

} // namespace frusta
