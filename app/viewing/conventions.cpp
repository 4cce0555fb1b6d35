#include "viewing/conventions.h"

#include "base/error.h"

namespace frusta {
namespace {

/// Half a turn about x, which is its own inverse.
const dmat4 eye_to_opencv = scaling({1, -1, -1});

} // namespace

CalibratedCamera calibrated_camera(const Pipeline& pipeline, ivec2 picture_size) {
    if (pipeline.parallel)
        throw usage_error(
            "a parallel camera has no K: its focal length is infinite. Use a perspective or frustum projection");
    // K is the whole way from OpenCV's camera coordinates to its pixels, without the row for depth. Its pixels count
    // down from the top, and from the first one's centre.
    const dmat4 window_to_pixel = translation({-0.5, picture_size.y - 0.5, 0}) * scaling({1, -1, 1});
    const dmat4 rows =
        transpose(window_to_pixel * viewport_matrix(pipeline.viewport) * pipeline.projection * eye_to_opencv);
    const dmat4 pose = eye_to_opencv * pipeline.view;
    return {picture_size, transpose(dmat3(rows[0], rows[1], rows[3])), dmat3(pose), pose[3], pipeline.lens};
}

dvec2 pixel_of(const CalibratedCamera& camera, dvec3 world) {
    const dvec3 own = camera.R * world + camera.t;
    const dvec2 ray = dvec2(own) / (own.z == 0 ? 1e-300 : own.z);
    return camera.K * dvec3(camera.lens.bends() ? distorted(camera.lens, ray) : ray, 1);
}

View view_from(const CalibratedCamera& camera, double distance) {
    const dmat3 to_world = transpose(camera.R);
    const dvec3 eye = -(to_world * camera.t); // where R X + t = 0
    const double fx = camera.K[0][0], fy = camera.K[1][1];
    const dvec2 principal = dvec2(camera.K[2]) + 0.5; // from the picture's corner, not from the first pixel's centre
    // A pixel is 1 / f wide at distance 1, which turns the picture's edges into the window's.
    return {{eye, eye + to_world[2] * distance, -to_world[1]},
            {.kind = ProjectionKind::frustum,
             .left = -principal.x / fx,
             .right = (camera.size.x - principal.x) / fx,
             .bottom = (principal.y - camera.size.y) / fy,
             .top = principal.y / fy,
             .automatic_width = false,
             .skew = -camera.K[1][0] / fx}};
}

double focal_length_in_millimetres(const CalibratedCamera& camera) {
    const int longer = camera.size.x >= camera.size.y ? 0 : 1;
    constexpr double film_width = 36;
    return film_width * std::abs(camera.K[longer][longer]) / camera.size[longer];
}

ShirleyMatrices shirley_matrices(const ViewVolume& volume, ivec2 pixels) {
    const double n = -volume.near_distance, f = -volume.far_distance;
    const dvec2 size = pixels;
    return {translation({(size - 1.0) / 2.0, 0}) * scaling({size / 2.0, 1}),
            scaling({1, 1, -1}) * orthographic_matrix(volume),
            from_rows({n, 0, 0, 0},          //
                      {0, n, 0, 0},          //
                      {0, 0, n + f, -f * n}, //
                      {0, 0, 1, 0})};
}

} // namespace frusta
