#include "viewing/framing.h"

#include "viewing/trackball.h"

#include <algorithm>

namespace frusta {
namespace {

constexpr double room_to_turn = 1.2, room_at_rest = 1.1; ///< the picture's half size over the subject's

/// Half the window's width and height at distance 1, or of a parallel projection's box. At distance 1 they are the
/// slopes of the volume's sides. Of a window that is off centre, the nearer side counts.
dvec2 half_window(const Projection& projection, double viewport_aspect) {
    constexpr DepthRange any_depths{1, 2}; // the slopes do not depend on them
    const ViewVolume v = volume_of(projection, viewport_aspect, any_depths);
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
    // Planes behind the eye would put it past the center, and turn the view round. It stops just short.
    constexpr double shortening = 1000;
    return result > 0 ? result : std::min(distance, radius) / shortening;
}

/// How far the subject reaches from the camera's center along a direction, times the direction's length.
using Reach = std::function<double(dvec3)>;

/// The least distance from which a perspective camera sees all of the subject.
///
/// Measured from the center along u, v and n, a point (x, y, z) lies at the depth d − z for an eye at distance d. It is
/// inside the right side if x ≤ slope · (d − z), that is if d ≥ z + x / slope. So d is the subject's reach along
/// n + u / slope, and likewise for the other three sides.
double distance_to_see(const Reach& reach, const CameraAxes& axes, dvec2 slopes, double radius, bool will_turn) {
    // A sphere just fits a cone of half angle a from radius / sin a. A subject seldom fills its bounding sphere, so
    // most of that distance is enough to keep it in the picture as it turns.
    constexpr double share_of_sphere = 0.8, least_radii = 1.2;
    const double half_angle = std::atan(std::min(slopes.x, slopes.y));
    double distance = radius * std::max((will_turn ? share_of_sphere : 0) / std::sin(half_angle), least_radii);
    const auto [u, v, n] = axes;
    for (const dvec3 side : {u / slopes.x, -u / slopes.x, v / slopes.y, -v / slopes.y})
        distance = std::max(distance, reach(n + side * (will_turn ? room_to_turn : room_at_rest)));
    return distance;
}

/// Half the width and height that a parallel projection draws the subject at. An oblique one adds some of the depth to
/// x and y, so the reach is taken along axes that lean the same way.
dvec2 half_size_drawn(const Reach& reach, const CameraAxes& axes, const Projection& projection, double radius) {
    const double length = projection.kind == ProjectionKind::oblique ? projection.oblique_length : 0;
    const dvec2 lean = oblique_shear(length, projection.oblique_angle, 0)[2];
    const dvec3 across = axes.u + axes.n * lean.x, upward = axes.v + axes.n * lean.y;
    constexpr double greatest_zoom = 100; // a line that is seen end on still needs a window
    return {std::max({reach(across), reach(-across), radius / greatest_zoom}),
            std::max({reach(upward), reach(-upward), radius / greatest_zoom})};
}

/// The slope of the volume's top for a fovy, and back.
double slope_of(double fovy) {
    return std::tan(glm::radians(fovy) / 2);
}
double fovy_of(double slope) {
    return 2 * glm::degrees(std::atan(slope));
}

/// Moves the eye back along its line of sight. The planes stay where they are in the world, and one that the eye passes
/// becomes automatic.
void back_away(View& view, double retreat) {
    Camera& camera = view.camera;
    const dvec3 step = axes_of(camera).n * retreat;
    if (retreat + camera.distance() <= 0) camera.center += step;
    camera.eye += step;
    const auto kept = [retreat](std::optional<double> plane) {
        return plane && *plane + retreat > 0 ? std::optional(*plane + retreat) : std::nullopt;
    };
    set_near_keeping_angle(view.projection, kept(view.projection.near_distance));
    view.projection.far_distance = kept(view.projection.far_distance);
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
    const CameraAxes axes = axes_of(camera);
    const dvec3 offset = subject.extent.box.center() - camera.center;
    const double radius = subject.extent.radius + length(offset); // of a sphere about the camera's center
    const dvec2 half = half_window(projection, viewport_aspect);
    const Reach reach = [&](dvec3 direction) { return subject.reach(direction) + dot(direction, offset); };

    if (!is_parallel(projection.kind)) {
        // If far is too short for the subject, it cuts; the eye does not go inside.
        constexpr double radii_outside = 1.05;
        const double distance = between_planes(
            distance_to_see(reach, axes, half * subject.share, radius, subject.will_turn), radius, projection);
        camera.eye = camera.center + axes.n * std::max(distance, radii_outside * radius);
        return view;
    }
    if (!keep_window) {
        const dvec2 drawn = half_size_drawn(reach, axes, projection, radius) / subject.share;
        const double aspect = projection.automatic_width ? viewport_aspect : half.x / half.y;
        const double top = (subject.will_turn ? room_to_turn : room_at_rest) * std::max(drawn.y, drawn.x / aspect);
        projection.left = -top * aspect;
        projection.right = top * aspect;
        projection.bottom = -top;
        projection.top = top;
    }
    // Distance makes no difference to a parallel picture. This is about where a perspective camera would stand.
    constexpr double radii_away = 3;
    camera.eye = camera.center + axes.n * between_planes(radii_away * radius, radius, projection);
    return view;
}

View fitted(View view, double viewport_aspect, const Subject& subject) {
    const Extent& extent = subject.extent;
    const dvec3 toward_eye = axes_of(view.camera).n;
    view.camera = {extent.box.center() + toward_eye * extent.radius, extent.box.center(), view.camera.up};
    Projection& projection = view.projection;
    set_near_keeping_angle(projection, std::nullopt);
    if (!projection.endless()) projection.far_distance.reset();
    view = framed(view, viewport_aspect, subject);
    if (projection.kind != ProjectionKind::frustum) return view;

    // An asymmetric frustum looks off its axis: step aside until the subject is in the middle of the window.
    // That middle is (left + right) / 2 off the axis at distance 1, and in proportion at the subject's.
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
        // The eye goes to the depth from which fovy spans that window, and the planes stay where they are in the world.
        if (!(projection.fovy > 0 && projection.fovy < 180)) projection.fovy = Projection().fovy;
        const double retreat = half.y / slope_of(projection.fovy) - depth;
        back_away(view, retreat);
        depth += retreat;
    }
    projection.kind = kind;
    if (is_parallel(kind) && projection.endless()) projection.far_distance.reset();
    projection.left = window[0];
    projection.right = window[1];
    projection.bottom = window[2];
    projection.top = window[3];
    if (!pipeline.parallel || kind == ProjectionKind::perspective) projection.fovy = fovy_of(half.y / depth);
    if (kind == ProjectionKind::frustum) scale_window(projection, projection.near_distance.value_or(1) / depth);
    if (kind == ProjectionKind::perspective) {
        // Its window is always centred, so the camera steps aside to the middle of the old one.
        projection.aspect = projection.automatic_width ? std::nullopt : std::optional(half.x / half.y);
        const dvec3 aside = (u * (window[0] + window[1]) + v * (window[2] + window[3])) / 2.0;
        if (aside != dvec3(0)) camera = {camera.eye + aside, camera.center + aside, camera.up, camera.pivot_point()};
    }
    return view;
}

/// The window at a depth is depth · slope high. For that to stay, the slope must shrink as the depth grows.
View dolly_zoomed(View view, double depth, double new_depth) {
    back_away(view, new_depth - depth);
    Projection& projection = view.projection;
    if (has_window(projection.kind))
        scale_window(projection, depth / new_depth);
    else
        projection.fovy = fovy_of(slope_of(projection.fovy) * depth / new_depth);
    return view;
}

View blend(const View& from, const View& to, double t) {
    View view{blend(from.camera, to.camera, t), to.projection};
    const Projection& a = from.projection;
    Projection& b = view.projection;
    if (a.kind != b.kind || a.near_distance.has_value() != b.near_distance.has_value()) return view;
    // Like the distance, the window's slope changes by equal factors, so a dolly zoom holds its subject all the way.
    if (a.fovy != b.fovy) b.fovy = fovy_of(slope_of(a.fovy) * std::pow(slope_of(b.fovy) / slope_of(a.fovy), t));
    for (const auto value : {&Projection::left, &Projection::right, &Projection::bottom, &Projection::top,
                             &Projection::oblique_length, &Projection::oblique_angle})
        b.*value = std::lerp(a.*value, b.*value, t);
    for (const auto value : {&Projection::aspect, &Projection::near_distance, &Projection::far_distance})
        if (a.*value && b.*value && std::isfinite(*(a.*value) + *(b.*value)))
            b.*value = std::lerp(*(a.*value), *(b.*value), t);
    return view;
}

} // namespace frusta
