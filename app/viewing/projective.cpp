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
    // Depth, from 0 to 1, changes by f n / ((f - n) d²) for each unit of distance.
    return std::abs(distance * distance * (far_distance - near_distance) / (far_distance * near_distance)) /
           std::exp2(bits);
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
