#include "pane/camera_pane.h"

#include "pane/annotations.h"
#include "pane/ground_shadow.h"
#include "pane/guides.h"

#include "pane/measurements.h"
#include "scene/subject.h"

#include <numeric>

namespace frusta {

namespace {

Shot reference_shot_of(const Scene& scene, Pipeline pipeline) {
    Scene other{
        .models = {*scene.reference}, .up_axis = scene.up_axis, .look = scene.look, .clip_planes = scene.clip_planes};
    other.look.shading = Shading::lit;
    other.look.field = {};
    other.look.creases = true;
    other.look.edges = other.look.occlusion = other.look.eye_dome = false;
    other.look.material = MaterialName::own;
    other.models[0].see_through_parts = all_parts(other.models[0].model());
    pipeline.model = dmat4(1);
    return shot_of(other, pipeline);
}

} // namespace

Pane camera_pane(const Scene& scene, double pixel_ratio) {
    const Palette palette = palette_on(scene.look.background);
    Pane pane = blank_pane(scene.size, scene.look, pixel_ratio);
    pane.shots = {camera_shot_of(scene)};
    const Pipeline pipeline = pane.shots[0].pipeline;
    if (scene.shows_reference()) pane.shots.push_back(reference_shot_of(scene, pipeline));

    pane.photograph = scene.photograph.image;
    pane.photograph_over_model = scene.photograph.over_model;

    Sketch guides(pane.guides, pipeline, palette);
    guides.clip_by(scene.view.projection);
    if (scene.look.grid) draw_grid(guides, world_extent(scene), scene.up_axis, true);
    pane.cast_shadows = scene.look.cast_shadows && !scene.classroom.edited() && !scene.models.empty();
    if (pane.cast_shadows)
        pane.ground = ground_of(scene);
    else if (scene.look.shadow && !scene.classroom.edited())
        pane.shadow = ground_shadow(scene, pipeline);
    Sketch overlay(pane.overlay, pipeline, palette);
    overlay.clip_by(scene.view.projection);
    if (scene.look.normals) draw_normals(guides, scene, pipeline);
    draw_measurements(overlay, scene, scene.measurements);
    if (scene.look.bounding_box) draw_bounding_box(guides, overlay, scene, pipeline);
    if (scene.look.axes) draw_axis_indicator(pane.overlay, pipeline, palette);
    if (scene.look.axes && pipeline.parallel && !scene.classroom.edited())
        draw_scale_bar(pane.overlay, pipeline, scene.size, palette, unit_of(scene));
    if (pane.shots[0].field && scene.look.legend) pane.legend = intersection(pipeline.viewport, whole(scene.size));
    return pane;
}

} // namespace frusta
