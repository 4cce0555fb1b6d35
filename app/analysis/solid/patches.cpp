#include "analysis/solid/patches.h"

namespace frusta {

Polygon3 in_front_of(const HalfSpace& side, const Polygon3& polygon) {
    return clip_by_distance(polygon, [&](dvec3 corner) { return side.height_of(corner); });
}

std::optional<Facet> facet_entering(const Surface& surface, const Polygon3& patch, dvec3 normal, Surface::Among among) {
    const double slack = surface.slack();
    const dvec3 middle = middle_of(patch);
    std::vector<HalfSpace> sides{{middle - slack / 4 * normal, normal}, {middle + slack / 4 * normal, -normal}};
    Box around;
    for (std::size_t i = 0; i < patch.size(); ++i) {
        around.add(patch[i]);
        const dvec3 along = patch[(i + 1) % patch.size()] - patch[i];
        if (length(along) < slack / 100) continue;
        const dvec3 inward = normalize(cross(normal, along));
        sides.push_back({patch[i] + inward * std::min(4 * slack, dot(middle - patch[i], inward) / 2), inward});
    }
    const auto outside = [&](const TreeBox& box) {
        const dvec3 gaps = abs(box.center - around.center()) - box.upright_half() - around.size() / 2.0 - slack;
        double most = std::max({gaps.x, gaps.y, gaps.z});
        for (auto side = sides.begin(); side != sides.end() && most < 0; ++side)
            most = std::max(most, -side->height_of(box.center) - box.reach_along(side->normal));
        return most;
    };
    std::optional<Facet> found;
    double limit = 0;
    surface.search(
        outside, limit,
        [&](Facet facet) {
            const Triangle triangle = surface.corners(facet);
            if (found || std::ranges::any_of(
                             sides, [&](const HalfSpace& side) { return heights_of(triangle, side).second <= 0; }))
                return;
            Polygon3 within(triangle.begin(), triangle.end());
            for (const HalfSpace& side : sides)
                within = in_front_of(side, within);
            if (within.size() >= 3 && area_of(triangle) > 0) std::tie(found, limit) = std::pair(facet, -infinity);
        },
        among);
    return found;
}

std::optional<HalfSpace> parting_plane(const Triangle& triangle, const Polygon3& patch, double slack, bool with_own) {
    const dvec3 normal = normal_of(triangle);
    for (int k = with_own ? -1 : 0; k < 3 && normal != dvec3(0); ++k) {
        const HalfSpace plane =
            k < 0 ? HalfSpace{triangle[0], normal}
                  : HalfSpace{triangle[k], normalize(cross(normal, triangle[(k + 1) % 3] - triangle[k]))};
        if (const auto [low, high] = heights_of(patch, plane); low < -slack && high > slack) return plane;
    }
    return std::nullopt;
}

bool is_buried(const Surface& surface, dvec3 point, dvec3 normal) {
    return surface.may_be_buried() && surface.winding_at(point + surface.slack() * normal) > 0;
}

std::vector<Triangle> exposed_pieces(const Surface& surface, const Triangle& triangle) {
    const dvec3 normal = normal_of(triangle), lift = surface.slack() * normal;
    std::vector<Triangle> exposed;
    bool all = true;
    for (std::vector<Polygon3> patches{{triangle[0] + lift, triangle[1] + lift, triangle[2] + lift}};
         !patches.empty();) {
        const Polygon3 patch = std::move(patches.back());
        patches.pop_back();
        const auto facet = facet_entering(surface, patch, normal);
        if (const auto plane =
                facet ? parting_plane(surface.corners(*facet), patch, surface.slack(), true) : std::nullopt) {
            patches.insert(patches.end(), {in_front_of(*plane, patch), in_front_of(plane->opposite(), patch)});
        } else if (surface.winding_at(middle_of(patch)) > 0) {
            all = false;
        } else {
            for (std::size_t k = 2; k < patch.size(); ++k)
                exposed.push_back({patch[0] - lift, patch[k - 1] - lift, patch[k] - lift});
        }
    }
    return all ? std::vector{triangle} : exposed;
}

} // namespace frusta
