#include "viewing/projective.h"

namespace frusta {

double ndc_depth(double distance, double near_distance, double far_distance) {
    return transformed(frustum_matrix({-1, 1, -1, 1, near_distance, far_distance}), {0, 0, -distance}).z;
}

/// z_ndc spans 2. Each halving of the share that lies between a and b leaves one bit less for them.
double bits_lost(double a, double b, double near_distance, double far_distance) {
    return std::log2(2 /
                     std::abs(ndc_depth(b, near_distance, far_distance) - ndc_depth(a, near_distance, far_distance)));
}

double depth_resolution(double distance, double near_distance, double far_distance, int bits) {
    // Depth, from 0 to 1, changes by 1 / ((1 / n − 1 / f) d²) for each unit of distance.
    return std::abs(distance * distance * (1 / near_distance - 1 / far_distance)) / std::exp2(bits);
}

double stored_depth(DepthFormat format, double distance, double near_distance, double far_distance) {
    // (z_ndc + 1) / 2 is linear in 1 / distance: 0 at near and 1 at far.
    const double reversed = (1 / distance - 1 / far_distance) / (1 / near_distance - 1 / far_distance);
    constexpr double largest_24 = (1 << 24) - 1;
    if (format == DepthFormat::fixed_24) return std::round((1 - reversed) * largest_24) / largest_24;
    return static_cast<float>(format == DepthFormat::float_32 ? 1 - reversed : reversed);
}

double depth_step(DepthFormat format, double distance, double near_distance, double far_distance) {
    const auto stored = static_cast<float>(stored_depth(format, distance, near_distance, far_distance));
    const double spacing =
        format == DepthFormat::fixed_24 ? std::exp2(-24) : std::abs(stored - std::nextafter(stored, 0.5F - 1e-7F));
    return spacing * distance * distance * (1 / near_distance - 1 / far_distance);
}

ViewVolume eye_volume(ViewVolume both, double eye_offset, double screen_distance) {
    // The screen lies `eye_offset` to the other side of this eye's axis. By similar triangles, the window on the near
    // plane lies near / screen_distance as far.
    const double shift = eye_offset * both.near_distance / screen_distance;
    both.left -= shift;
    both.right -= shift;
    return both;
}

std::optional<dvec2> vanishing_point(const Pipeline& pipeline, dvec3 direction) {
    // A direction is a point with w = 0, and is projected like any other.
    const dvec4 clip = pipeline.world_to_clip() * dvec4(normalize(direction), 0);
    constexpr double least_w = 1e-6; // past it, the point is a million pictures away
    if (!(std::abs(clip.w) > least_w)) return std::nullopt;
    return transformed(viewport_matrix(pipeline.viewport), dvec3(clip) / clip.w);
}

double cross_ratio(dvec3 a, dvec3 b, dvec3 c, dvec3 d) {
    const auto along = [&](dvec3 from, dvec3 to) { return dot(to - from, d - a); };
    return along(a, c) * along(b, d) / (along(b, c) * along(a, d));
}

dvec2 projected_step(const Pipeline& pipeline, dvec3 direction) {
    const ViewVolume& volume = pipeline.volume;
    return dvec2(pipeline.world_to_clip() * dvec4(direction, 0)) *
           dvec2(volume.right - volume.left, volume.top - volume.bottom) / 2.0;
}

} // namespace frusta
