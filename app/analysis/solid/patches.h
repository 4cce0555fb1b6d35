#pragma once

#include "analysis/measure/round.h"
#include "analysis/solid/surface.h"
#include "viewing/clipping.h"

/// Convex pieces of facets, cut where another surface meets them so that each lies wholly on one side of it.
namespace frusta {

/// A plane by a point, so that map coordinates cancel before they are multiplied.
struct HalfSpace {
    dvec3 point, normal;
    [[nodiscard]] double height_of(dvec3 other) const { return dot(other - point, normal); }
    [[nodiscard]] HalfSpace opposite() const { return {point, -normal}; }
};

[[nodiscard]] Polygon3 in_front_of(const HalfSpace& side, const Polygon3& polygon);

/// The least and the greatest.
template <class Points>
[[nodiscard]] std::pair<double, double> heights_of(const Points& points, const HalfSpace& side) {
    std::pair range(infinity, -infinity);
    for (const dvec3 point : points)
        range = {std::min(range.first, side.height_of(point)), std::max(range.second, side.height_of(point))};
    return range;
}

/// A facet that reaches into a patch, and does not just touch its rim. `normal` is the patch's.
[[nodiscard]] std::optional<Facet> facet_entering(const Surface& surface, const Polygon3& patch, dvec3 normal,
                                                  Surface::Among among = {});

/// The triangle's own plane if `with_own`, or else one that stands on a side of it: the first that parts the patch.
[[nodiscard]] std::optional<HalfSpace> parting_plane(const Triangle& triangle, const Polygon3& patch, double slack,
                                                     bool with_own);

/// Whether there is material just outside a point of the surface.
[[nodiscard]] bool is_buried(const Surface& surface, dvec3 point, dvec3 normal);

/// The pieces of one of the surface's triangles where there is none.
[[nodiscard]] std::vector<Triangle> exposed_pieces(const Surface& surface, const Triangle& triangle);

} // namespace frusta
