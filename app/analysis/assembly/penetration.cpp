#include "analysis/assembly/penetration.h"

#include "analysis/solid/patches.h"

#include <queue>

namespace frusta {
namespace {

using Solid = PartsApart::Solid;

/// Branch and bound over convex patches. The distance to a triangle is convex, so no point of a patch is deeper than
/// its corners are far from any one facet. Patches are cut along the facets' sides, where that bound is exact.
class DepthSearch {
public:
    DepthSearch(const PartsApart& parts, const Solid& own, const Solid& other)
        : parts_(parts), surface_(parts.surface), own_(own), other_(other), slack_(surface_.slack()) {}

    std::optional<Segment3> run(Progress& progress) {
        std::size_t allowed = 4000; // a ridge of equal depths never ends by itself
        surface_.search(
            gap_to(other_.box), slack_,
            [&](Facet facet) {
                progress.check();
                const Triangle triangle = surface_.corners(facet);
                Polygon3 patch(triangle.begin(), triangle.end());
                for (int axis = 0; axis < 3; ++axis)
                    patch = in_front_of({other_.box.max, -unit_axis(axis)},
                                        in_front_of({other_.box.min, unit_axis(axis)}, patch));
                if (area_of(triangle) > 0) look_at(std::move(patch), facet);
            },
            own_.placements);
        for (allowed += 50 * waiting_.size(); allowed > 0 && !waiting_.empty() && waiting_.top().bound > beaten();
             --allowed) {
            progress.check();
            const Patch patch = waiting_.top();
            waiting_.pop();
            for (const HalfSpace& side : {patch.cut, patch.cut.opposite()})
                look_at(in_front_of(side, patch.shape), patch.facet);
        }
        if (deepest_)
            close_in();
        else
            look_under_shared_faces();
        return deepest_;
    }

private:
    struct Patch {
        double bound;
        Polygon3 shape;
        Facet facet;
        HalfSpace cut;
        bool operator<(const Patch& other) const { return bound < other.bound; }
    };

    [[nodiscard]] double beaten() const { return depth_ * (1 + 1e-4) + slack_; }
    [[nodiscard]] Surface::Nearest nearest_to(dvec3 point) const {
        return surface_.nearest(point, {}, 0, other_.placements);
    }

    /// The depth that the hollow facets of either part explain at a point.
    [[nodiscard]] double explained_at(dvec3 point, double depth) const {
        double most = 0;
        for (const Solid* solid : {&own_, &other_})
            if (depth <= solid->greatest_sag + slack_)
                surface_.search(
                    gap_to({point, point}), solid->greatest_sag + slack_,
                    [&](Facet facet) {
                        const double sag = parts_.sag_of(facet).hollow;
                        if (sag > most && distance(point, nearest_on(surface_.corners(facet), point)) <= sag + slack_)
                            most = sag;
                    },
                    solid->placements);
        return most + slack_;
    }

    void look_at(Polygon3 shape, Facet facet) {
        if (shape.size() < 3) return;
        const dvec3 middle = middle_of(shape), normal = normal_of(surface_.corners(facet));
        const Surface::Nearest nearest = nearest_to(middle);
        const Triangle theirs = surface_.corners(nearest.facet);
        const bool inside = nearest.distance > slack_ && parts_.holds(other_, middle);
        const double explained = explained_at(middle, nearest.distance);
        if (inside && nearest.distance > std::max(depth_, explained)) note(middle, nearest, facet);
        if (nearest.distance <= explained && dot(normal, normal_of(theirs)) > 0.99 && shared_.size() < 50)
            shared_.push_back({middle, normal});

        double bound = 0;
        dvec3 farthest = middle;
        for (const dvec3 corner : shape) {
            bound = std::max(bound, distance(corner, nearest_on(theirs, corner)));
            if (distance(corner, middle) > distance(farthest, middle)) farthest = corner;
        }
        bound = std::min(bound, distance(farthest, middle) + (inside ? nearest.distance : -nearest.distance));
        if (bound <= std::max(beaten(), explained)) return;

        std::optional<HalfSpace> cut;
        if (inside || nearest.distance <= slack_) cut = parting_plane(theirs, shape, slack_, !inside);
        if (!inside && nearest.distance > slack_) {
            const auto entering = facet_entering(surface_, shape, normal, other_.placements);
            if (!entering) return; // all of it is outside
            cut = parting_plane(surface_.corners(*entering), shape, slack_, true);
        }
        waiting_.push({bound, std::move(shape), facet, cut.value_or(HalfSpace{middle, normalize(farthest - middle)})});
    }

    void note(dvec3 point, const Surface::Nearest& nearest, Facet facet) {
        deepest_ = {point, nearest.point};
        depth_ = nearest.distance;
        deepest_facet_ = facet;
    }

    /// Steps about on the deepest point's facet, ever more finely.
    void close_in() {
        const Triangle triangle = surface_.corners(deepest_facet_);
        const dmat3 axes = axes_along(triangle[1] - triangle[0], triangle[2] - triangle[0]);
        double step = longest_side(triangle);
        for (int round = 0; round < 60 && step > slack_ / 100; ++round) {
            const double before = depth_;
            for (int i = 0; i < 8; ++i) {
                const dvec3 point = nearest_on(
                    triangle, (*deepest_)[0] + step * (axes * dvec3(std::cos(i * pi / 4), std::sin(i * pi / 4), 0)));
                if (const auto nearest = nearest_to(point); nearest.distance > depth_ && parts_.holds(other_, point))
                    note(point, nearest, deepest_facet_);
            }
            if (depth_ < before + slack_) step /= 2;
        }
    }

    void look_under_shared_faces() {
        for (const auto& [start, normal] : shared_) {
            const double through = std::min(surface_.first_exit(start, -normal, slack_, infinity, own_.placements),
                                            surface_.first_exit(start, -normal, slack_, infinity, other_.placements));
            if (through == infinity) continue;
            const dvec3 point = start - through / 2 * normal;
            const Surface::Nearest nearest = nearest_to(point);
            if (nearest.distance > std::max(depth_, explained_at(point, nearest.distance)) &&
                parts_.holds(own_, point) && parts_.holds(other_, point))
                note(point, nearest, {});
        }
    }

    const PartsApart& parts_;
    const Surface& surface_;
    const Solid &own_, &other_;
    double slack_, depth_ = 0;
    std::optional<Segment3> deepest_;
    Facet deepest_facet_;
    std::priority_queue<Patch> waiting_;
    std::vector<HalfSpace> shared_; ///< places where the two surfaces lie together and face the same way
};

} // namespace

std::optional<Segment3> deepest_inside(const PartsApart& parts, const Solid& own, const Solid& other,
                                       Progress& progress) {
    return DepthSearch(parts, own, other).run(progress);
}

} // namespace frusta
