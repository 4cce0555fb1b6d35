#include "viewing/clipping.h"

#include <algorithm>
#include <bit>

namespace frusta {
namespace {

/// Where a segment meets a plane, from the signed distances a and b of its ends. Along it the distance is
/// a + t (b − a), which is zero at t = a / (a − b).
double crossing(double from_distance, double to_distance) {
    return from_distance / (from_distance - to_distance);
}

} // namespace

/// −w ≤ x is x + w ≥ 0, the plane (1, 0, 0, 1), and x ≤ w is (−1, 0, 0, 1).
std::span<const dvec4> clip_cube_planes() {
    static const std::array<dvec4, 6> planes{
        {{1, 0, 0, 1}, {-1, 0, 0, 1}, {0, 1, 0, 1}, {0, -1, 0, 1}, {0, 0, 1, 1}, {0, 0, -1, 1}}};
    return planes;
}

unsigned outcode(dvec4 point, std::span<const dvec4> planes) {
    unsigned code = 0;
    for (std::size_t i = 0; i < planes.size(); ++i)
        if (dot(planes[i], point) < 0) code |= 1U << i;
    return code;
}

std::optional<Segment> cohen_sutherland(Segment segment, std::span<const dvec4> planes, std::vector<Segment>* steps) {
    // A plane is used once; otherwise rounding could leave an end a hair outside it for ever.
    for (unsigned used = 0;;) {
        const unsigned from_code = outcode(segment.from, planes) & ~used;
        const unsigned to_code = outcode(segment.to, planes) & ~used;
        if ((from_code | to_code) == 0) return segment;
        if ((from_code & to_code) != 0) return std::nullopt;

        const int plane = std::countr_zero(from_code != 0 ? from_code : to_code);
        const double t = crossing(dot(planes[plane], segment.from), dot(planes[plane], segment.to));
        (from_code != 0 ? segment.from : segment.to) = mix(segment.from, segment.to, t);
        used |= 1U << plane;
        if (steps != nullptr) steps->push_back(segment);
    }
}

Interval liang_barsky(dvec4 from, dvec4 to, std::span<const dvec4> planes) {
    Interval kept;
    for (const dvec4 plane : planes) {
        const double a = dot(plane, from), b = dot(plane, to);
        if (a < 0 && b < 0) return {1, 0};
        if (a < 0) kept.enter = std::max(kept.enter, crossing(a, b));
        if (b < 0) kept.leave = std::min(kept.leave, crossing(a, b));
    }
    return kept;
}

Polygon3 clip_polygon(const Polygon3& polygon, dvec4 plane) {
    return clip_by_distance(polygon, [&](dvec3 corner) { return dot(plane, dvec4(corner, 1)); });
}

std::vector<ClipVertex> clip_polygon(std::vector<ClipVertex> polygon, std::span<const dvec4> planes) {
    for (const dvec4 plane : planes)
        polygon = clip_by_distance(polygon, [&](const ClipVertex& vertex) { return dot(plane, vertex.position); });
    return polygon;
}

} // namespace frusta
