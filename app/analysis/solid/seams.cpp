#include "analysis/solid/seams.h"

#include "analysis/solid/predicates.h"
#include "analysis/topology/edges.h"
#include "viewing/clipping.h"

namespace frusta {
namespace {

/// Where the first meets the second's plane, cut down to the second's sides.
std::optional<Segment3> seam_of(const Triangle& a, const Triangle& b) {
    const dvec3 normal = normal_of(b);
    std::vector<dvec4> ends;
    std::array<dvec4, 3> sides{};
    for (int k = 0; k < 3; ++k) {
        const dvec3 from = a[k] - b[0], to = a[(k + 1) % 3] - b[0], inward = cross(normal, b[(k + 1) % 3] - b[k]);
        const double p = dot(normal, from), q = dot(normal, to);
        if ((p < 0) != (q < 0)) ends.emplace_back(mix(from, to, p / (p - q)), 1);
        sides[k] = {inward, -dot(inward, b[k] - b[0])};
    }
    const Interval kept = ends.size() == 2 ? liang_barsky(ends[0], ends[1], sides) : Interval{1, 0};
    if (kept.empty()) return std::nullopt;
    return Segment3{b[0] + dvec3(mix(ends[0], ends[1], kept.enter)), b[0] + dvec3(mix(ends[0], ends[1], kept.leave))};
}

} // namespace

std::vector<Segment3> seams_between(const Surface& own, std::span<const Facet> facets, const Surface& other,
                                    Progress& progress) {
    std::vector<Segment3> seams;
    const Rounding rounding = rounding_of(own.model);
    for (const Facet facet : facets) {
        progress.check();
        const Triangle triangle = own.corners(facet);
        const double slack = other.slack();
        other.search(GapToTriangle(triangle, slack), slack, [&](Facet met) {
            if ((&own == &other && !(facet < met)) || !triangles_cross(triangle, other.corners(met), rounding)) return;
            // Two meshes of one surface, such as a shaft's and its hole's, cross all over at shallow angles.
            const double degrees = angle_between(area_vector(triangle), area_vector(other.corners(met)));
            if (std::min(degrees, 180 - degrees) < sharp_degrees) return;
            if (const auto seam = seam_of(triangle, other.corners(met))) seams.push_back(*seam);
        });
    }
    return seams;
}

} // namespace frusta
