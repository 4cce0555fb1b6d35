#include "ui/figures/handles.h"

#include "scene/arranging.h"
#include "scene/panels.h"

namespace frusta::ui {
namespace {

/// Of a turn about x, then y, then z, to a tenth of a degree. At the poles x takes all.
dvec3 angles_of(const dmat3& turn) {
    const double level = std::hypot(turn[0].x, turn[0].y);
    const dvec3 angles = level > 1e-9 ? dvec3(std::atan2(turn[1].z, turn[2].z), std::atan2(-turn[0].z, level),
                                              std::atan2(turn[0].y, turn[0].x))
                                      : dvec3(std::atan2(-turn[2].y, turn[1].y), std::atan2(-turn[0].z, level), 0);
    return round(glm::degrees(angles) * 10.0) / 10.0 + 0.0;
}

} // namespace

void add_placement_handles(const Scene& scene, std::size_t model, Sketch& sketch, Composition::Entry& camera) {
    const Pipeline& shown = camera.pane.shots[0].pipeline;
    const ModelPlacement start = scene.models[model].placement;
    const dvec3 middle = transformed(start.matrix(), scene.models[model].model().extent.box.center());
    const auto world = [&](dvec3 point) { return transformed(shown.model, point); };
    const double arm =
        70 * sketch.drawing.pixel_ratio * pixel_size(shown, depth_of(shown, world(middle))) / length(shown.model[0]);
    const dvec2 to_scene = dvec2(scene.size) / dvec2(camera.pane.size);

    // `change` is given how many times `step` the grip has been dragged along that.
    const auto add = [&](dvec3 grip, dvec3 step, const char* name, Colour colour,
                         const std::function<void(SceneModel&, double)>& change) {
        const auto at = sketch.project(world(grip)), next = sketch.project(world(grip + step / 10.0));
        if (!at || !next || !(distance(dvec2(*at), dvec2(*next)) > 0.5)) return;
        const dvec2 from = dvec2(*at) * to_scene, along = 10.0 * dvec2(*next - *at) * to_scene;
        sketch.marker(world(grip), colour);
        camera.handles.push_back({from, name, [=](Scene& changed, dvec2 to) {
                                      changed.models.at(model).placement = start;
                                      change(changed.models[model], dot(to - from, along) / dot(along, along));
                                  }});
    };
    for (int axis = 0; axis < 3; ++axis) {
        const dvec3 step = unit_axis(axis) * arm;
        sketch.line(world(middle), world(middle + step), {sketch.palette.axis[axis], 2});
        add(middle + step, step, "the model along this axis", sketch.palette.axis[axis],
            [step](SceneModel& entry, double times) { entry.placement.translate += times * step; });
    }
    const dmat3 axes = upright(scene.up_axis);
    const dvec3 level = axes_of(scene.view.camera).u * dmat3(shown.model),
                aside = level - axes[1] * dot(level, axes[1]);
    const dvec3 right = length(aside) > 0 ? normalize(aside) : axes[0], near = cross(right, axes[1]);
    sketch.circle(world(middle), normalize(dmat3(shown.model) * axes[1]),
                  distance(world(middle), world(middle + 0.6 * arm * right)), {sketch.palette.gold, 1.2});
    add(middle + 0.6 * arm * near, arm * right, "the ring, which turns the model", sketch.palette.gold,
        [up = axes[1]](SceneModel& entry, double times) {
            ModelPlacement turned = entry.placement;
            turned.rotate =
                angles_of(mat3_cast(angleAxis(times, up)) * dmat3(ModelPlacement{.rotate = turned.rotate}.matrix()));
            place_about_middle(entry, turned);
        });
    const dvec3 outward = (axes[1] - right) * (0.7 * arm);
    sketch.line(world(middle), world(middle + outward), {sketch.palette.faint, 1, true});
    add(middle + outward, outward, "the dot, which scales the model", sketch.palette.text,
        [](SceneModel& entry, double times) {
            ModelPlacement sized = entry.placement;
            sized.scale = std::clamp(sized.scale * std::exp2(times), 1e-12, 1e12);
            place_about_middle(entry, sized);
        });
}

dvec4 inside_view(dvec4 inset) {
    const dvec2 size = clamp(dvec2(inset.z, inset.w), smallest_inset, 1.0);
    return {clamp(dvec2(inset), dvec2(0), 1.0 - size), size};
}

void add_inset_handles(const Scene& scene, Sketch& sketch, Composition::Entry& camera) {
    const Rect view = intersection(scene.viewport_rect(), whole(scene.size)),
               drawn = intersection(camera.pane.shots[0].pipeline.viewport, whole(camera.pane.size));
    for (std::size_t i = 0; i < scene.insets.size(); ++i)
        for (const bool sizing : {false, true}) {
            const dvec4 inset = scene.insets[i];
            const dvec2 share = dvec2(inset) + dvec2(inset.z, inset.w) * (sizing ? 1 : 0.5);
            sketch.drawing.dot(dvec2(drawn.origin()) + share * dvec2(drawn.size()), 3, sketch.palette.accent);
            camera.handles.push_back(
                {dvec2(view.origin()) + share * dvec2(view.size()), sizing ? "the inset's corner" : "the inset",
                 [=](Scene& changed, dvec2 to) {
                     const dvec2 moved =
                         round(((to - dvec2(view.origin())) / dvec2(view.size()) - share) * 1000.0) / 1000.0;
                     changed.insets.at(i) = inside_view(inset + (sizing ? dvec4(0, 0, moved) : dvec4(moved, 0, 0)));
                 }});
        }
}

} // namespace frusta::ui
