#include "pane/outside_view.h"
#include "scene/blend.h"
#include "viewing/framing.h"
#include "viewing/notation.h"

#include <algorithm>

namespace frusta {
namespace {

/// From OpenGL's normalized coordinates to the drawing of an API's. Whichever way that API's y and z point, the box is
/// drawn upright with near in front, so only its depth differs.
dmat4 as_drawn(Convention convention) {
    return scaling({1, 1, convention.depth_from_zero() ? -0.5 : -1});
}

/// Part of the way from the world to the camera's frame, as a turn and a move, so that nothing is squashed.
dmat4 toward_eye(const Scene& scene, const Pipeline& pipeline, double t) {
    const dvec3 center = scene.view.camera.center;
    const dquat turn = slerp(dquat(1, 0, 0, 0), quat_cast(dmat3(pipeline.view)), t);
    return translation(mix(center, transformed(pipeline.view, center), t)) * mat4_cast(turn) * translation(-center);
}

/// Eye coordinates, centred on the viewing volume and scaled to the size of the cube.
dmat4 eye_at_cube_size(const Pipeline& pipeline) {
    Box box;
    for (const dvec3 corner : volume_corners(pipeline))
        box.add(transformed(pipeline.view, corner));
    return scaling(dvec3(2 * std::sqrt(3.0) / length(box.size()))) * translation(-box.center());
}

/// Fits what must be seen at a stage into the unit sphere.
dmat4 framing_of(const Scene& scene, const Pipeline& pipeline, const dmat4& morph, double stage) {
    std::vector<dvec3> points;
    for (const dvec3 corner : volume_corners(pipeline))
        points.push_back(transformed(morph, corner));
    // The eye is on its way to infinity once the divide begins, so it is let go early.
    const double eye_share = std::clamp(1 - 4 * (stage - 2), 0.0, 1.0);
    if (eye_share > 0)
        points.push_back(transformed(morph, mix(volume_corners(pipeline)[0], scene.view.camera.eye, eye_share)));
    if (stage < 1) points.push_back(mix(transformed(morph, world_extent(scene).box.center()), points[0], stage));
    const Extent extent = subject_of(points).extent;
    double radius = 0;
    for (const dvec3 point : points)
        radius = std::max(radius, distance(point, extent.box.center()));
    return scaling(dvec3(1 / radius)) * translation(-extent.box.center());
}

} // namespace

dmat4 morph_matrix(const Scene& scene, const Pipeline& pipeline, double stage) {
    if (stage < 1) {
        const dmat4 back = model_matrix(blend({}, scene.transforms, stage)) * inverse(pipeline.model);
        return finite(back) && determinant(back) != 0 ? back : dmat4(1);
    }
    if (stage <= 2) return toward_eye(scene, pipeline, stage - 1);

    // Mixing the matrices, not the divided points, keeps every stage a projective map: lines stay straight, and a
    // point whose w has fallen below zero is clipped away instead of coming back from the other side.
    const double t = stage - 2;
    const double middle_w =
        pipeline.parallel ? 1 : std::sqrt(pipeline.volume.near_distance * pipeline.volume.far_distance);
    return ((1 - t) * eye_at_cube_size(pipeline) + t / middle_w * as_drawn(scene.convention) * pipeline.projection) *
           pipeline.view;
}

Pipeline clip_observer_pipeline(const Scene& scene, ivec2 size) {
    View observer = scene.classroom.clip_observer;
    scale_window(observer.projection, 1.08 / std::min(whole(size).aspect(), 1.0));
    return make_pipeline(dmat4(1), observer, whole(size), extent_of({dvec3(-40), dvec3(40)}));
}

Pane clip_pane(const Scene& scene, ivec2 size, double pixel_ratio) {
    const Pipeline subject = pipeline_of(scene);
    const double stage = scene.classroom.morph;
    // A far plane at infinity comes into sight with the divide.
    Pipeline outlined = subject;
    if (subject.endless && stage > 2) outlined.volume.far_distance /= std::max(3 - stage, 1e-6);
    const dmat4 morph = morph_matrix(scene, subject, stage), framing = framing_of(scene, outlined, morph, stage);
    const Pipeline observer = clip_observer_pipeline(scene, size);
    const Palette palette = palette_on(scene.look.background);

    // The shader lights the scene in an undistorted eye space, so all of the morph goes into the projection.
    Pipeline warped = observer;
    warped.model = subject.model;
    warped.view = dmat4(dmat3(observer.view) * dmat3(toward_eye(scene, subject, std::clamp(stage - 1, 0.0, 1.0)))) *
                  translation(-scene.view.camera.center);
    warped.projection = observer.world_to_clip() * framing * morph * inverse(warped.view);
    warped.volume.near_distance = -infinity;
    warped.volume.far_distance = infinity;

    Pane pane = outside_pane(scene, warped, pixel_ratio);
    Sketch guides(pane.guides, warped, palette), overlay(pane.overlay, warped, palette);
    draw_volume(guides, overlay, scene, outlined);
    overlay.marker(scene.view.camera.eye, palette.text, "eye");

    Sketch frame(pane.overlay, observer, palette);
    if (stage <= 2)
        draw_axes(frame, stage == 2 ? framing * scene.convention.eye_change() : framing, 0.3 / framing[0][0]);
    if (stage == 3) {
        for (const double sign : {-1.0, 1.0})
            frame.marker(transformed(framing * as_drawn(scene.convention), dvec3(sign)), palette.faint,
                         tuple_text(transformed(scene.convention.clip_change(), dvec3(sign))));
    }
    return pane;
}

} // namespace frusta
