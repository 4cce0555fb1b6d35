#include "analysis/solid/thickness.h"

#include "analysis/section/region.h"
#include "analysis/solid/patches.h"

namespace frusta {
namespace {

/// A face that lies right on this one is the other side of a sheet, or another solid. Only a closed model tells which.
double nearest_exit(const Surface& surface) {
    return surface.analysis.boundary_edges == 0 ? -surface.slack() / 100 : surface.slack();
}

/// Where solids overlap, a ray from one may first go into another. It then comes out of more than it goes into.
bool is_enclosed_behind(const Surface& surface, dvec3 point, dvec3 inward) {
    return surface.winding_along(point + surface.slack() * inward, normalize(inward + 0.0137 * perpendicular(inward))) >
           0;
}

/// The space that a triangle sweeps as it moves inward. Its thin part is the shadow, in that space, of the faces
/// through which rays leave.
class Prism {
public:
    Prism(const Surface& surface, const Triangle& top, dvec3 inward, double depth)
        : surface_(surface), top_(top), inward_(inward), box_(box_of(top)) {
        for (int k = 0; k < 3; ++k)
            sides_[k] = {top[k], normalize(cross(top[(k + 1) % 3] - top[k], inward))};
        sides_[3] = {top[0] + nearest_exit(surface) * inward, inward};
        sides_[4] = {top[0] + depth * inward, -inward};
        box_.add(Box{box_.min + depth * inward, box_.max + depth * inward});
    }

    /// False if it meets too many facets, and had better be halved.
    bool gather() {
        constexpr std::size_t most = 48;
        const double slack = surface_.slack();
        double limit = slack;
        const auto outside = [&](const TreeBox& box) {
            const dvec3 gap = abs(box.center - box_.center()) - box.upright_half() - box_.size() / 2.0;
            double most_outside = std::max({gap.x, gap.y, gap.z});
            for (const HalfSpace& side : sides_)
                most_outside = std::max(most_outside, -side.height_of(box.center) - box.reach_along(side.normal));
            return most_outside;
        };
        std::size_t exits = 0;
        surface_.search(outside, limit, [&](Facet facet) {
            const Triangle triangle = surface_.corners(facet);
            const bool exit = dot(area_vector(triangle), inward_) > 0;
            if (!exit && !surface_.may_be_buried()) return;
            if (std::ranges::any_of(sides_,
                                    [&](const HalfSpace& side) { return heights_of(triangle, side).second <= 0; }))
                return;
            // A long triangle often passes by outside a corner.
            Polygon3 inside(triangle.begin(), triangle.end());
            for (const HalfSpace& side : sides_)
                inside = in_front_of(side, inside);
            if (inside.size() < 3) return;
            met_.push_back({triangle, std::move(inside)});
            if (exit && ++exits > most) limit = -infinity;
        });
        return limit > 0 && (exits == 0 || met_.size() <= 4 * most);
    }

    void add_thin_pieces(std::vector<Triangle>& pieces) const {
        const dvec3 u = perpendicular(inward_), v = cross(u, inward_);
        const auto flat = [&](dvec3 point) { return dvec2(dot(point - top_[0], u), dot(point - top_[0], v)); };
        std::vector<Segment2> shadows;
        for (const Within& each : met_)
            for (const Polygon3& polygon : exposed_parts(each))
                for (std::size_t i = 0; i < polygon.size(); ++i)
                    shadows.push_back({flat(polygon[(i + 1) % polygon.size()]), flat(polygon[i])});
        const Region region = region_inside(shadows, surface_.slack() * 1e-5);
        // A wall at right angles to this face casts a hairline once its corners have been rounded.
        if (region.area <= region.perimeter * surface_.slack() / 2 && region.area < area_of(top_) / 2) return;
        if (region.area >= area_of(top_) * (1 - 1e-7)) return pieces.push_back(top_);
        for (const auto& corners : region.pieces) {
            const auto at = [&](int k) { return top_[0] + u * corners[k].x + v * corners[k].y; };
            pieces.insert(pieces.end(), {{at(0), at(1), at(2)}, {at(0), at(2), at(3)}});
        }
    }

private:
    struct Within {
        Triangle triangle;
        Polygon3 inside; ///< what of it is in the prism
    };

    /// The parts of a triangle, inside the prism, through which a ray comes out into the open.
    [[nodiscard]] std::vector<Polygon3> exposed_parts(const Within& met) const {
        constexpr double grazing = 1e-4;
        const HalfSpace own{met.triangle[0], normal_of(met.triangle)};
        if (dot(own.normal, inward_) <= grazing) return {};
        std::vector<Polygon3> parts{met.inside};
        if (!surface_.may_be_buried()) return parts;

        // It can only go from buried to open where another face meets it.
        const double slack = surface_.slack();
        for (const Within& other : met_) {
            if (const auto [low, high] = heights_of(other.inside, own); low > slack || high <= slack) continue;
            const HalfSpace cut{other.triangle[0], normal_of(other.triangle)},
                seam{own.point, cross(own.normal, cut.normal)};
            const auto [first, last] = heights_of(other.inside, seam);
            for (std::size_t i = parts.size(); i-- > 0;) {
                if (const auto [low, high] = heights_of(parts[i], seam); low > last + slack || high < first - slack)
                    continue;
                if (const auto [low, high] = heights_of(parts[i], cut); low > -slack || high < slack) continue;
                parts.push_back(in_front_of(cut.opposite(), parts[i]));
                parts[i] = in_front_of(cut, parts[i]);
            }
        }
        std::erase_if(parts, [&](const Polygon3& part) { return is_buried(surface_, middle_of(part), own.normal); });
        return parts;
    }

    const Surface& surface_;
    Triangle top_;
    dvec3 inward_;
    Box box_;
    std::array<HalfSpace, 5> sides_{}; ///< facing in
    std::vector<Within> met_;
};

void find_thin_pieces(const Surface& surface, const Triangle& triangle, dvec3 inward, double depth,
                      std::vector<Triangle>& pieces) {
    constexpr double small_share = 1.0 / 30'000; // of the area, that the square on a small triangle's longest side has
    const auto [a, b, c] = longest_side_first(triangle);
    if (dot(b - a, b - a) <= small_share * surface.analysis.area) {
        if (thickness_from(surface, centroid_of(triangle), inward, depth) < depth) pieces.push_back(triangle);
    } else if (Prism prism(surface, triangle, inward, depth); prism.gather()) {
        prism.add_thin_pieces(pieces);
    } else {
        const dvec3 middle = a + (b - a) / 2.0;
        find_thin_pieces(surface, {a, middle, c}, inward, depth, pieces);
        find_thin_pieces(surface, {middle, b, c}, inward, depth, pieces);
    }
}

} // namespace

bool is_on_sheet(const Surface& surface, dvec3 point, dvec3 inward) {
    if (surface.analysis.boundary_edges == 0 || surface.leaves_first(point, inward)) return false;
    constexpr int rays = 6;
    constexpr double spread = 2; // the tangent of the cone's half angle
    int held = 0;
    for (int i = 0; i < rays; ++i) {
        const dvec3 aside = angleAxis(2 * pi * (i + 0.37) / rays, inward) * perpendicular(inward);
        held += surface.leaves_first(point, normalize(inward + spread * aside)) ? 1 : 0;
    }

    return 3 * held < rays && !is_enclosed_behind(surface, point, inward);
}

double thickness_from(const Surface& surface, dvec3 point, dvec3 inward, double most) {
    for (double from = nearest_exit(surface);;) {
        const double exit = surface.first_exit(point, inward, from, most);
        from = exit + surface.slack();
        if (exit == infinity || !surface.may_be_buried() || surface.winding_at(point + from * inward) <= 0)
            return std::max(exit, 0.0);
    }
}

Finding find_thin_walls(const Surface& surface, double thinner_than, Progress& progress) {
    // A wall of just that thickness passes, however its corners were rounded.
    const double depth =
        std::min(thinner_than - std::min(surface.slack() / 5, 1e-4 * thinner_than), 2 * length(surface.box().size()));
    struct Stretch {
        Finding found;
        dvec3 solid_at{infinity}, solid_normal{0}; ///< the last place that proved to be no sheet
    };
    // Those rays go far, so a scan's tiny facets take the word of a neighbour that faces the same way.
    const double close = surface.model.extent.radius / 100;
    const auto is_sheet = [&](const Triangle& own, Stretch& here) {
        const dvec3 point = centroid_of(own), normal = normal_of(own);
        if (distance(point, here.solid_at) < close && longest_side(own) < close && dot(normal, here.solid_normal) > 0.9)
            return false;
        if (is_on_sheet(surface, point, -normal)) return true;
        std::tie(here.solid_at, here.solid_normal) = std::tie(point, normal);
        return false;
    };
    std::vector<Stretch> stretches =
        surface.survey<Stretch>(progress, [&](Facet facet, const Triangle& own, Stretch& here) {
            if (area_of(own) <= longest_side(own) * surface.slack() / 100) return; // it has no normal to speak of
            std::vector<Triangle> pieces;
            if (is_sheet(own, here))
                pieces = {own};
            else
                find_thin_pieces(surface, own, -normal_of(own), depth, pieces);
            here.found.add_pieces(facet, own, std::move(pieces));
        });
    std::vector<Finding> found(stretches.size());
    std::ranges::transform(stretches, found.begin(), [](Stretch& each) { return std::move(each.found); });
    return gathered(surface, std::move(found));
}

} // namespace frusta
