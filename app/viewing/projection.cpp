#include "viewing/projection.h"

#include "base/error.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

/// Near and far just outside the scene, leaving alone what the user has set. The closer together they are, the finer
/// the steps of the depth buffer between them.
DepthRange planes_of(Projection projection, DepthRange scene) {
    if (projection.endless()) projection.far_distance.reset();
    constexpr double share_of_depth = 0.05;
    // Even a scene with no depth gets planes that doubles can tell apart.
    constexpr double share_of_distance = 1e-9, least_margin = 1e-30;
    const double margin =
        std::max(share_of_depth * (scene.farthest - scene.nearest), share_of_distance * std::abs(scene.farthest)) +
        least_margin;
    double near = scene.nearest - margin;
    double far = scene.farthest + margin;
    if (!is_parallel(projection.kind)) {
        far = std::max(far, margin);
        near = std::max(near, least_near_over_far * far);
    }
    const double thickness = far - near;
    near = projection.near_distance.value_or(near);
    far = projection.far_distance.value_or(far);
    // An automatic plane gives way to one that the user has pushed past it.
    constexpr double usual_far_over_near = 10;
    if (near >= far && !projection.far_distance) far = near + std::max(thickness, std::abs(near));
    if (near >= far && !projection.near_distance)
        near = is_parallel(projection.kind) ? far - thickness : far / usual_far_over_near;
    return {near, far};
}

void require(bool possible, const char* explanation, double value) {
    if (!possible) throw usage_error(fmt::format(fmt::runtime(explanation), value));
}

} // namespace

/// The eye is at the origin and looks down −z.
///
/// 1. By similar triangles, a point (x, y, z) is seen on the near plane at x' = x · n / −z. A matrix cannot divide, so
///    the last row puts −z into w, and the divide by w that follows clipping does it.
/// 2. The window from l to r must become −1 to 1: x_ndc = 2 x' / (r − l) − (r + l) / (r − l). Multiplied by w = −z,
///    that is the first row. The second is the same for y.
/// 3. Depth must survive the divide, so the third row is (0, 0, α, β) and z_ndc = (α z + β) / −z. Asking for −1 at
///    z = −n and 1 at z = −f gives α = −(f + n) / (f − n) and β = −2 f n / (f − n). As f grows without bound, they tend
///    to −1 and −2 n.
dmat4 frustum_matrix(const ViewVolume& volume) {
    const auto [l, r, b, t, n, f] = volume;
    const double alpha = f == infinity ? -1 : -(f + n) / (f - n), beta = f == infinity ? -2 * n : -2 * f * n / (f - n);
    return from_rows({2 * n / (r - l), 0, (r + l) / (r - l), 0}, //
                     {0, 2 * n / (t - b), (t + b) / (t - b), 0}, //
                     {0, 0, alpha, beta},                        //
                     {0, 0, -1, 0});
}

/// The volume is already a box, so nothing is divided and w stays 1. Each row moves the box's middle to 0 and scales
/// its side to 2: x_ndc = (x − (r + l) / 2) · 2 / (r − l). The box runs from z = −n to z = −f, hence the third row's
/// sign.
dmat4 orthographic_matrix(const ViewVolume& volume) {
    const auto [l, r, b, t, n, f] = volume;
    return from_rows({2 / (r - l), 0, 0, -(r + l) / (r - l)},  //
                     {0, 2 / (t - b), 0, -(t + b) / (t - b)},  //
                     {0, 0, -2 / (f - n), -(f + n) / (f - n)}, //
                     {0, 0, 0, 1});
}

/// An oblique projection's rays are parallel but slanted. Shearing space until they run along z leaves an orthographic
/// one. A point is d = −z − plane_distance behind the plane, so it moves by −z and by −plane_distance times the slant.
dmat4 oblique_shear(double length, double angle_degrees, double plane_distance) {
    const double x = length * std::cos(glm::radians(angle_degrees));
    const double y = length * std::sin(glm::radians(angle_degrees));
    return from_rows({1, 0, -x, -x * plane_distance}, //
                     {0, 1, -y, -y * plane_distance}, //
                     {0, 0, 1, 0},                    //
                     {0, 0, 0, 1});
}

Spellings<ProjectionKind> spellings_of(ProjectionKind) {
    using enum ProjectionKind;
    static constexpr auto names = std::to_array<Named<ProjectionKind>>(
        {{perspective, "perspective"}, {frustum, "frustum"}, {orthographic, "orthographic"}, {oblique, "oblique"}});
    return names;
}

ViewVolume volume_of(const Projection& projection, double viewport_aspect, DepthRange scene) {
    const auto [near, far] = planes_of(projection, scene);
    if (is_parallel(projection.kind) && projection.endless())
        throw usage_error("far is infinite, which only perspective allows: a parallel projection would give every "
                          "point the same depth; give far a number");
    if (!is_parallel(projection.kind)) {
        require(far > 0, "far is {}, which is not in front of the eye; make far greater than 0", far);
        require(near > 0,
                "near is {}, but perspective divides by the distance from the eye, so the near plane must lie in "
                "front of it; make near greater than 0",
                near);
    }
    require(near != far, "near and far are both {}, so the viewing volume has no depth; move them apart", near);

    if (!has_window(projection.kind)) {
        const double aspect = projection.aspect.value_or(viewport_aspect);
        require(projection.fovy > 0 && projection.fovy < 180,
                "fovy is {}°, but a flat picture can only hold an angle between 0° and 180°; choose one in that range",
                projection.fovy);
        require(aspect > 0, "aspect is {}, but it is a width over a height; make it greater than 0", aspect);
        // The eye, the near plane's middle and its top edge make a right triangle with half of fovy at the eye.
        const double top = near * std::tan(glm::radians(projection.fovy) / 2);
        return {-top * aspect, top * aspect, -top, top, near, far};
    }

    Projection window = projection;
    if (window.kind == ProjectionKind::frustum && !window.near_distance) scale_window(window, near);
    if (window.automatic_width) {
        const double middle = (window.left + window.right) / 2;
        const double half_width = std::abs(window.top - window.bottom) / 2 * viewport_aspect;
        window.left = middle - half_width;
        window.right = middle + half_width;
    }
    require(window.bottom != window.top, "bottom and top are both {}, so the window has no height; move them apart",
            window.top);
    require(window.left != window.right, "left and right are both {}, so the window has no width; move them apart",
            window.left);
    return {window.left, window.right, window.bottom, window.top, near, far};
}

dmat4 projection_matrix(const Projection& projection, ViewVolume volume, double center_distance) {
    if (projection.endless()) volume.far_distance = infinity;
    dmat4 matrix = is_parallel(projection.kind) ? orthographic_matrix(volume) : frustum_matrix(volume);
    // With skew, x + skew · y stands in place of x.
    if (projection.kind == ProjectionKind::frustum) matrix[1][0] = projection.skew * matrix[0][0];
    if (projection.kind == ProjectionKind::oblique)
        matrix *= oblique_shear(projection.oblique_length, projection.oblique_angle, center_distance);
    if (!finite(matrix) || !finite(inverse(matrix)))
        throw usage_error("the viewing volume is too large or too thin to compute with; use less extreme numbers");
    return matrix;
}

void set_volume(Projection& projection, const ViewVolume& volume) {
    projection.left = volume.left;
    projection.right = volume.right;
    projection.bottom = volume.bottom;
    projection.top = volume.top;
    projection.near_distance = volume.near_distance;
    projection.far_distance = volume.far_distance;
    projection.automatic_width = false;
    projection.aspect.reset();
}

/// A frustum's window lies on the near plane, so by similar triangles it must grow as the plane moves away.
void set_near_keeping_angle(Projection& projection, std::optional<double> near_distance) {
    const double factor = near_distance.value_or(1) / projection.near_distance.value_or(1);
    if (projection.kind == ProjectionKind::frustum && factor > 0 && std::isfinite(factor))
        scale_window(projection, factor);
    projection.near_distance = near_distance;
}

void scale_window(Projection& projection, double factor) {
    for (double* side : {&projection.left, &projection.right, &projection.bottom, &projection.top})
        *side *= factor;
}

} // namespace frusta
