#include "viewing/camera.h"

#include "base/error.h"

namespace frusta {
namespace {

bool parallel(dvec3 a, dvec3 b) {
    constexpr double least_sine = 1e-9; // below it, rounding decides where the cross product points
    return !(length(cross(normalize(a), normalize(b))) > least_sine);
}

/// With y up.
dvec3 direction_of(StandardView view) {
    switch (view) {
    case StandardView::front: return {0, 0, 1};
    case StandardView::back: return {0, 0, -1};
    case StandardView::left: return {-1, 0, 0};
    case StandardView::right: return {1, 0, 0};
    case StandardView::top: return {0, 1, 0};
    case StandardView::bottom: return {0, -1, 0};
    case StandardView::isometric: return {1, 1, 1}; // the three axes are shortened alike
    case StandardView::three_quarter: break;
    }
    return {0.55, 0.4, 0.85}; // 33° round and 22° up: three sides show, and no two edges of a box line up
}

dquat orientation_of(const Camera& camera) {
    const auto [u, v, n] = axes_of(camera);
    return quat_cast(dmat3(u, v, n));
}

} // namespace

CameraAxes axes_of(const Camera& camera) {
    if (!std::isfinite(camera.distance()) || !std::isfinite(length(camera.up)))
        throw usage_error("the eye, center or up is too large to compute with; use smaller numbers");
    if (camera.distance() == 0)
        throw usage_error("eye and center are the same point, so there is no direction to look in; move one of them");
    if (length(camera.up) == 0) throw usage_error("up is (0, 0, 0), which has no direction; use one such as 0,1,0");
    if (parallel(camera.up, camera.eye - camera.center))
        throw usage_error("up is parallel to the view direction, so up × n is zero and no side of the picture is the "
                          "top; choose an up that points across the view");
    // n points back from the center, because the camera looks down −z. Up need not be at right angles to it: the
    // first cross product keeps only the part that is, and the second gives the true up.
    const dvec3 n = normalize(camera.eye - camera.center);
    const dvec3 u = normalize(cross(camera.up, n));
    return {u, cross(n, u), n};
}

/// A point's eye coordinates are its offset from the eye, measured along the camera's axes: x = u · (p − eye), which
/// is u · p − u · eye, and likewise for v and n. Those are the rows. Put another way, the matrix with the columns u, v,
/// n and eye carries the camera from the origin to its place, and this is its inverse.
dmat4 view_matrix(const Camera& camera) {
    const auto [u, v, n] = axes_of(camera);
    return from_rows({u, -dot(u, camera.eye)}, //
                     {v, -dot(v, camera.eye)}, //
                     {n, -dot(n, camera.eye)}, //
                     {0, 0, 0, 1});
}

dvec3 usable_up(dvec3 toward_eye, dvec3 wanted) {
    if (!parallel(toward_eye, wanted)) return wanted;
    const dvec3 backward = std::abs(wanted.z) > std::abs(wanted.y) ? dvec3(0, 1, 0) : dvec3(0, 0, -1);
    return dot(toward_eye, wanted) < 0 ? dvec3(0) - backward : backward;
}

Spellings<UpAxis> spellings_of(UpAxis) {
    using enum UpAxis;
    static constexpr auto names = std::to_array<Named<UpAxis>>({{y, "y"}, {z, "z"}});
    return names;
}

dmat3 upright(UpAxis axis) {
    return axis == UpAxis::y ? dmat3(1) : dmat3({1, 0, 0}, {0, 0, 1}, {0, -1, 0});
}

Spellings<StandardView> spellings_of(StandardView) {
    using enum StandardView;
    static constexpr auto names = std::to_array<Named<StandardView>>({{front, "front"},
                                                                      {back, "back"},
                                                                      {left, "left"},
                                                                      {right, "right"},
                                                                      {top, "top"},
                                                                      {bottom, "bottom"},
                                                                      {isometric, "isometric"},
                                                                      {three_quarter, "three-quarter"}});
    return names;
}

Camera turned_to(Camera camera, StandardView view, UpAxis up_axis) {
    const dvec3 toward_eye = upright(up_axis) * normalize(direction_of(view));
    camera.eye = camera.center + toward_eye * (camera.distance() > 0 ? camera.distance() : 1);
    camera.up = usable_up(toward_eye, upright(up_axis)[1]);
    return camera;
}

/// The orientation turns along the shortest arc, and the distance changes by equal factors, which looks even.
Camera blend(const Camera& from, const Camera& to, double t) {
    if (from == to) return to;
    const dquat orientation = slerp(orientation_of(from), orientation_of(to), t);
    const dvec3 center = mix(from.center, to.center, t);
    const double distance = from.distance() * std::pow(to.distance() / from.distance(), t);
    return {center + orientation * dvec3(0, 0, distance), center, orientation * dvec3(0, 1, 0), to.pivot};
}

} // namespace frusta
