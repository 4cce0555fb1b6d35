#include "pane/camera_pane.h"

#include "pane/annotations.h"
#include "pane/ground_shadow.h"
#include "pane/guides.h"

#include "pane/measurements.h"
#include "pane/sightings.h"
#include "scene/reconstruction.h"
#include "scene/subject.h"
#include "viewing/conventions.h"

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

/// Pinhole pictures that hold all that a lens draws. A fisheye's rim would make one of them huge, and needs fewer
/// pixels, so a wide view gets a sharp one for its middle and coarser ones around that.
void add_pinholes(Pane& pane, const Scene& scene, const Pipeline& pipeline) {
    constexpr double margin = 3, largest_coarse_side = 4096; // pixels
    const Box all = rays_into(pipeline, intersection(pipeline.viewport, whole(scene.size)));
    const CalibratedCamera own = calibrated_camera(pipeline, scene.size);
    const dvec2 focal = abs(dvec2(own.K[0][0], own.K[1][1]));
    double scale = 1;
    for (const double bound : {1.5, 4.0, infinity}) {
        const dvec2 low = max(dvec2(all.min), -bound), high = min(dvec2(all.max), bound), span = (high - low) * focal;
        if (std::min(span.x, span.y) > 0) {
            scale = std::min(scale, (bound == 1.5 ? largest_picture_side - 4 * margin : largest_coarse_side) /
                                        std::max(span.x, span.y));
            const dvec2 f = focal * scale, principal = margin - low * f;
            Scene pinhole = scene;
            pinhole.size = ceil(span * scale + 2 * margin);
            Projection& projection = pinhole.view.projection =
                view_from({pinhole.size, dmat3(f.x, 0, 0, 0, f.y, 0, principal.x, principal.y, 1)}, 1).projection;
            set_near_keeping_angle(projection, scene.view.projection.near_distance);
            projection.far_distance = scene.view.projection.far_distance;
            pinhole.viewport.reset();
            pinhole.lens = {};
            pinhole.look.panels = 0;
            pinhole.look.legend = false;
            pinhole.look.transparent = scene.look.transparent || scene.photograph.image;
            Pane& layer = pane.pinholes.emplace_back(camera_pane(pinhole, pane.overlay.pixel_ratio * scale));
            layer.overlay.marks.clear();
            layer.photograph.reset();
        }
        if (low == dvec2(all.min) && high == dvec2(all.max)) break;
        scale = std::min(length(distorted(scene.lens, {bound, 0})) / bound, 1.0);
    }
    pane.guides.marks.clear();
    pane.shadow.reset();
    for (Shot& shot : pane.shots)
        shot.without_lines = true;
}

} // namespace

Pane camera_pane(const Scene& scene, double pixel_ratio) {
    const Palette palette = palette_on(scene.look.background);
    Pane pane = blank_pane(scene.size, scene.look, pixel_ratio);
    pane.shots = {camera_shot_of(scene)};
    const Pipeline pipeline = pane.shots[0].pipeline;
    if (scene.shows_reference()) pane.shots.push_back(reference_shot_of(scene, pipeline));

    if (const std::vector<SceneModel> cameras = frusta_shown_by(scene); !cameras.empty()) {
        Look unlit{.shading = Shading::unlit, .two_sided = true, .background = scene.look.background};
        pane.shots.push_back(shot_of({.models = cameras, .look = unlit}, pipeline));
    }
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
    draw_sightings(pane.overlay, scene, pipeline, palette);
    if (scene.look.bounding_box) draw_bounding_box(guides, overlay, scene, pipeline);
    if (scene.look.axes) draw_axis_indicator(pane.overlay, pipeline, palette);
    if (scene.look.axes && pipeline.parallel && !scene.classroom.edited())
        draw_scale_bar(pane.overlay, pipeline, scene.size, palette, unit_of(scene));
    if (pane.shots[0].field && scene.look.legend) pane.legend = intersection(pipeline.viewport, whole(scene.size));
    if (pipeline.lens.bends() && !scene.classroom.edited() &&
        !intersection(pipeline.viewport, whole(scene.size)).empty())
        add_pinholes(pane, scene, pipeline);
    return pane;
}

} // namespace frusta
