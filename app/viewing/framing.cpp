#include "viewing/framing.h"

#include "viewing/trackball.h"

#include <algorithm>

namespace frusta {
namespace {

/// Half the window's width and height at distance 1, or of a parallel projection's box.
dvec2 half_window(const Projection& projection, double viewport_aspect) {
    const ViewVolume v = volume_of(projection, viewport_aspect, {1, 2});
    const bool holds_axis = v.left * v.right < 0 && v.bottom * v.top < 0;
    const dvec2 half = holds_axis ? min(abs(dvec2(v.left, v.bottom)), abs(dvec2(v.right, v.top)))
                                  : abs(dvec2(v.right - v.left, v.top - v.bottom)) / 2.0;
    return is_parallel(projection.kind) ? half : half / v.near_distance;
}

/// The distance that puts a sphere between the planes that the user has set, as near to `distance` as may be.
double between_planes(double distance, double radius, const Projection& projection) {
    const double least = projection.near_distance.value_or(-infinity) + radius;
    const double most = projection.far_distance.value_or(infinity) - radius;
    const double result = least <= most ? std::clamp(distance, least, most) : (least + most) / 2;
    return result > 0 ? result : std::min(distance, radius) / 1000;
}

} // namespace

Subject subject_of(std::vector<dvec3> points) {
    Box box;
    for (const dvec3 point : points)
        box.add(point);
    return {extent_of(box), [points = std::move(points), center = box.center()](dvec3 direction) {
                double reach = 0;
                for (const dvec3 point : points)
                    reach = std::max(reach, dot(direction, point - center));
                return reach;
            }};
}

View framed(View view, double viewport_aspect, const Subject& subject, bool keep_window) {
    Camera& camera = view.camera;
    Projection& projection = view.projection;
    const auto [u, v, n] = axes_of(camera);
    const dvec3 offset = subject.extent.box.center() - camera.center;
    const double radius = subject.extent.radius + length(offset);
    const dvec2 half = half_window(projection, viewport_aspect);
    const auto reach_of = [&](dvec3 direction) { return subject.reach(direction) + dot(direction, offset); };

    const double margin = subject.will_turn ? 1.2 : 1.1;
    double distance = 3 * radius;
    if (!is_parallel(projection.kind)) {
        // Far enough for most of the bounding sphere, so that little leaves the picture when the subject turns.
        distance =
            radius * std::max((subject.will_turn ? 0.8 : 0) / std::sin(std::atan(std::min(half.x, half.y))), 1.2);
        for (const dvec3 side : {u / half.x, -u / half.x, v / half.y, -v / half.y})
            distance = std::max(distance, reach_of(n + side * margin));
    } else if (!keep_window) {
        const double length = projection.kind == ProjectionKind::oblique ? projection.oblique_length : 0;
        const dvec2 lean = oblique_shear(length, projection.oblique_angle, 0)[2];
        const dvec3 across = u + n * lean.x, upward = v + n * lean.y;
        const dvec2 reach(std::max({reach_of(across), reach_of(-across), radius / 100}),
                          std::max({reach_of(upward), reach_of(-upward), radius / 100}));
        const double aspect = projection.automatic_width ? viewport_aspect : half.x / half.y;
        const double top = margin * std::max(reach.y, reach.x / aspect);
        projection.left = -top * aspect;
        projection.right = top * aspect;
        projection.bottom = -top;
        projection.top = top;
    }
    distance = between_planes(distance, radius, projection);
    // If far is too short for the subject, it cuts; the eye does not go inside.
    camera.eye = camera.center + n * (is_parallel(projection.kind) ? distance : std::max(distance, 1.05 * radius));
    return view;
}

View fitted(View view, double viewport_aspect, const Subject& subject) {
    const Extent& extent = subject.extent;
    const dvec3 toward_eye = axes_of(view.camera).n;
    view.camera = {extent.box.center() + toward_eye * extent.radius, extent.box.center(), view.camera.up};
    Projection& projection = view.projection;
    set_near_keeping_angle(projection, std::nullopt);
    projection.far_distance.reset();
    view = framed(view, viewport_aspect, subject);
    if (projection.kind != ProjectionKind::frustum) return view;

    // An asymmetric frustum looks off its axis: step aside until the subject is in the middle of the window.
    const auto [u, v, n] = axes_of(view.camera);
    const dvec3 aside = (u * (projection.left + projection.right) + v * (projection.bottom + projection.top)) *
                        (view.camera.distance() / 2);
    if (aside != dvec3(0))
        view.camera = {view.camera.eye - aside, view.camera.center - aside, view.camera.up, view.camera.center};
    return view;
}

View with_projection(View view, const Pipeline& pipeline, ProjectionKind kind) {
    Projection& projection = view.projection;
    Camera& camera = view.camera;
    if (projection.kind == kind) return view;
    const auto [u, v, n] = axes_of(camera);
    const ViewVolume& volume = pipeline.volume;
    double depth = working_depth(view, pipeline);

    // The window at the pivot's depth is what must not change.
    if (projection.kind == ProjectionKind::perspective) projection.automatic_width = !projection.aspect;
    const dvec4 window = dvec4(volume.left, volume.right, volume.bottom, volume.top) *
                         (pipeline.parallel ? 1 : depth / volume.near_distance);
    const dvec2 half = abs(dvec2(window[1] - window[0], window[3] - window[2])) / 2.0;

    if (pipeline.parallel && !is_parallel(kind)) {
        if (!(projection.fovy > 0 && projection.fovy < 180)) projection.fovy = Projection().fovy;
        const double retreat = half.y / std::tan(glm::radians(projection.fovy) / 2) - depth;
        if (retreat + camera.distance() <= 0) camera.center += n * retreat;
        camera.eye += n * retreat;
        depth += retreat;
        for (auto* plane : {&projection.near_distance, &projection.far_distance})
            if (*plane) *plane = **plane + retreat > 0 ? std::optional(**plane + retreat) : std::nullopt;
    }
    projection.kind = kind;
    projection.left = window[0];
    projection.right = window[1];
    projection.bottom = window[2];
    projection.top = window[3];
    if (!pipeline.parallel || kind == ProjectionKind::perspective)
        projection.fovy = 2 * glm::degrees(std::atan(half.y / depth));
    if (kind == ProjectionKind::frustum) scale_window(projection, projection.near_distance.value_or(1) / depth);
    if (kind == ProjectionKind::perspective) {
        projection.aspect = projection.automatic_width ? std::nullopt : std::optional(half.x / half.y);
        const dvec3 aside = (u * (window[0] + window[1]) + v * (window[2] + window[3])) / 2.0;
        if (aside != dvec3(0)) camera = {camera.eye + aside, camera.center + aside, camera.up, camera.pivot_point()};
    }
    return view;
}

View blend(const View& from, const View& to, double t) {
    View view{blend(from.camera, to.camera, t), to.projection};
    const Projection& a = from.projection;
    Projection& b = view.projection;
    if (a.kind != b.kind || a.near_distance.has_value() != b.near_distance.has_value()) return view;
    // Like the distance, the window's slope changes by equal factors, so a dolly zoom holds its subject all the way.
    const auto slope = [](double fovy) { return std::tan(glm::radians(fovy) / 2); };
    if (a.fovy != b.fovy)
        b.fovy = 2 * glm::degrees(std::atan(slope(a.fovy) * std::pow(slope(b.fovy) / slope(a.fovy), t)));
    for (const auto value : {&Projection::left, &Projection::right, &Projection::bottom, &Projection::top,
                             &Projection::oblique_length, &Projection::oblique_angle})
        b.*value = std::lerp(a.*value, b.*value, t);
    for (const auto value : {&Projection::aspect, &Projection::near_distance, &Projection::far_distance})
        if (a.*value && b.*value) b.*value = std::lerp(*(a.*value), *(b.*value), t);
    return view;
}

} // namespace frusta
