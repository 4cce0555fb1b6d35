#include "viewing/trackball.h"

#include <algorithm>

namespace frusta {
namespace {

Camera moved(Camera camera, dvec3 offset) {
    camera.pivot = camera.pivot_point();
    camera.eye += offset;
    camera.center += offset;
    return camera;
}

} // namespace

dvec3 lift_to_sphere(dvec2 position, Rect viewport) {
    constexpr double rim = 0.7; // about 1/√2, where the sphere and the sheet have the same slope
    const dvec2 middle = dvec2(viewport.origin()) + dvec2(viewport.size()) / 2.0;
    const dvec2 p = (position - middle) / (std::min(viewport.width, viewport.height) / 2.0);
    const double r = length(p);
    // The sphere is z² + r² = 1. The sheet is z · r = constant, and meets it at the rim.
    const double z = r <= rim ? std::sqrt(1 - r * r) : rim * std::sqrt(1 - rim * rim) / r;
    return normalize(dvec3(p, z));
}

dquat rotation_between(dvec3 from, dvec3 to) {
    // (1 + cos a, sin a · axis) is a multiple of (cos a/2, sin a/2 · axis), the quaternion that turns by a.
    return normalize(dquat(1 + dot(from, to), cross(from, to)));
}

Camera orbited(Camera camera, dquat rotation) {
    const dvec3 pivot = camera.pivot_point();
    camera.eye = pivot + rotation * (camera.eye - pivot);
    camera.center = pivot + rotation * (camera.center - pivot);
    camera.up = rotation * camera.up;
    return camera;
}

View rotated(View view, const Pipeline& pipeline, dvec2 from, dvec2 to) {
    if (from == to) return view;
    // The sphere is in eye coordinates. The view matrix's 3×3 part is a rotation, so its transpose undoes it.
    const dmat3 eye_to_world = transpose(dmat3(pipeline.view));
    const dvec3 p0 = eye_to_world * lift_to_sphere(from, pipeline.viewport);
    const dvec3 p1 = eye_to_world * lift_to_sphere(to, pipeline.viewport);
    view.camera = orbited(view.camera, rotation_between(p1, p0));
    return view;
}

Camera levelled(Camera camera, dvec3 up) {
    // Seen from straight above there is no horizon, and the camera stays as it is.
    if (const dvec3 n = axes_of(camera).n; length(cross(up, n)) > 1e-6) camera.up = normalize(up - n * dot(up, n));
    return camera;
}

View rotated_upright(View view, const Pipeline& pipeline, dvec2 from, dvec2 to, dvec3 up) {
    if (from == to) return view;
    const dvec2 angles = (to - from) * (pi / std::min(pipeline.viewport.width, pipeline.viewport.height));
    const Camera level = levelled(view.camera, up);
    const CameraAxes axes = axes_of(level);
    const double height = std::atan2(dot(axes.n, up), dot(axes.v, up)); // the angle of the eye above the horizon
    const double rise = std::clamp(height - angles.y, -pi / 2, pi / 2) - height;
    view.camera =
        orbited({level.eye, level.center, axes.v, level.pivot}, angleAxis(-angles.x, up) * angleAxis(-rise, axes.u));
    return view;
}

Spellings<Orbit> spellings_of(Orbit) {
    static constexpr auto names =
        std::to_array<Named<Orbit>>({{Orbit::trackball, "trackball"}, {Orbit::upright, "upright"}});
    return names;
}

double working_depth(const View& view, const Pipeline& pipeline) {
    const double depth = depth_of(pipeline, view.camera.pivot_point());
    constexpr double least_share = 1e-6; // a pivot that is as good as at the eye would stop all motion
    return pipeline.parallel || depth > least_share * view.camera.distance() ? depth : view.camera.distance();
}

/// The two positions are two points at that depth. Moving the camera by their difference shows the first at the second.
View panned(View view, const Pipeline& pipeline, dvec2 from, dvec2 to) {
    if (from == to) return view;
    const double depth = working_depth(view, pipeline);
    view.camera = moved(view.camera, unproject(pipeline, from, depth) - unproject(pipeline, to, depth));
    return view;
}

double zoom_factor(double pixels_down) {
    constexpr double pixels_to_double = 200;
    return std::exp2(pixels_down / pixels_to_double);
}

/// Scaling the camera's place about a point keeps the eye on the same ray through it, so that point stays still in the
/// picture. A parallel camera scales its window instead, about its own axis, and steps sideways to make up for that.
View zoomed(View view, const Pipeline& pipeline, double factor, std::optional<dvec2> toward) {
    if (factor == 1) return view;
    Camera& camera = view.camera;
    const double depth = working_depth(view, pipeline);
    const dvec3 on_axis = camera.eye - axes_of(camera).n * depth;
    const dvec3 still = toward ? unproject(pipeline, *toward, depth) : on_axis;
    if (pipeline.parallel) {
        scale_window(view.projection, factor);
        if (!toward) return view;
        const dvec4 axis_clip = pipeline.world_to_clip() * dvec4(camera.center, 1);
        const dvec2 axis_window = viewport_matrix(pipeline.viewport) * axis_clip;
        camera = moved(camera, (still - unproject(pipeline, axis_window, depth)) * (1 - factor));
        return view;
    }
    if (toward || camera.pivot) {
        camera.pivot = camera.pivot_point();
        camera.center = still + (camera.center - still) * factor;
    }
    camera.eye = still + (camera.eye - still) * factor;
    return view;
}

/// Each step leaves the same share of the way, so the eye never arrives.
View closed_in_on(View view, const Pipeline& pipeline, double factor, dvec2 position, double depth) {
    constexpr double clearance = 3; // times the nearest that an automatic near plane comes
    if (!pipeline.parallel)
        factor =
            std::max(factor, std::min(clearance * least_near_over_far * pipeline.volume.far_distance / depth, 1.0));
    if (factor == 1) return view;
    const dvec3 surface = unproject(pipeline, position, depth), pivot = view.camera.pivot_point();
    view.camera.pivot = surface;
    view = zoomed(view, pipeline, factor, position);

    // Turning about a pivot that is out of sight swings the surface away, and panning is exact only at its depth.
    // After the zoom, the pivot is seen where the point `before` was seen before it.
    constexpr double depth_tolerance = 1.5;
    const dvec3 before = surface + (pivot - surface) / factor;
    const dvec4 clip = pipeline.world_to_clip() * dvec4(before, 1);
    const double depths = pipeline.parallel ? 1 : depth_of(pipeline, before) / depth;
    const bool serves = std::max(std::abs(clip.x), std::abs(clip.y)) < clip.w && depths < depth_tolerance &&
                        depths > 1 / depth_tolerance;
    if (serves || factor > 1) view.camera.pivot = pivot;
    return view;
}

View flown(View view, const Pipeline& pipeline, double length, dvec2 toward) {
    const dvec3 step = normalize(unproject(pipeline, toward, 1) - unproject(pipeline, toward, 0)) * length;
    view.camera = moved(view.camera, step);
    // The pivot keeps at least one step ahead.
    const double ahead = depth_of(pipeline, view.camera.pivot_point() - step);
    if (ahead < length) view.camera.pivot = unproject(pipeline, toward, length) + step;
    return view;
}

} // namespace frusta
