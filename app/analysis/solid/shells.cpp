#include "analysis/solid/shells.h"

#include "analysis/solid/patches.h"
#include "analysis/solid/predicates.h"
#include "analysis/topology/disjoint_sets.h"

#include <set>

namespace frusta {
namespace {

/// Numbers the components of all the bodies from 0.
class ShellNumbers {
public:
    explicit ShellNumbers(const Analysis& analysis) : placements_(analysis.body_of.size()) {
        for (const Body& body : analysis.bodies) {
            const Array<Index>& roots = body.topology->component_of;
            const auto [known, fresh] = numbers_.try_emplace(body.topology.get(), roots.size());
            Array<Index>& numbers = known->second;
            for (Index triangle = 0, next = 0; fresh && triangle < roots.size(); ++triangle)
                numbers[triangle] = roots[triangle] == no_index   ? no_index
                                    : roots[triangle] == triangle ? next++
                                                                  : numbers[roots[triangle]];
            for (const Body::Member& member : body.members)
                placements_[member.placement] = {numbers.data() + member.first_triangle, count};
            count += static_cast<Index>(body.topology->components);
        }
    }

    Index count = 0;

    /// `no_index` for a triangle without edges.
    [[nodiscard]] Index of(Facet facet) const {
        const auto [numbers, first] = placements_[facet.placement];
        return numbers[facet.triangle] == no_index ? no_index : first + numbers[facet.triangle];
    }

private:
    std::map<const Topology*, Array<Index>> numbers_;
    std::vector<std::pair<const Index*, Index>> placements_;
};

constexpr std::size_t probes = 100'000;

struct Met {
    std::vector<Facet> crossing;
    std::set<std::pair<Index, Index>> shells;
};

std::vector<Met> meet_neighbours(const Surface& surface, const ShellNumbers& shells, Progress& progress) {
    const Rounding rounding = rounding_of(surface.model);
    return surface.survey<Met>(progress, [&](Facet facet, const Triangle& own, Met& met) {
        const Index shell = shells.of(facet);
        if (shell == no_index) return;
        const double slack = surface.slack();
        const Box tight = box_of(own), box{tight.min - slack, tight.max + slack};
        surface.search(GapToTriangle(own, slack), slack, [&](Facet other) {
            if (!(facet < other)) return;
            const Triangle theirs = surface.corners(other);
            if (const Box near = box_of(theirs);
                any(greaterThanEqual(near.min, box.max)) || any(lessThanEqual(near.max, box.min)))
                return;
            const bool crossing = triangles_cross(own, theirs, rounding);
            if (crossing) met.crossing.insert(met.crossing.end(), {facet, other});
            const std::pair both(shell, shells.of(other));
            if (both.first != both.second && both.second != no_index && !met.shells.contains(both) &&
                (crossing || triangles_touch(own, theirs, surface.slack())))
                met.shells.insert(both);
        });
        // A tangle may have far more pairs than triangles.
        constexpr std::size_t tidy_at = 1 << 16;
        if (met.crossing.size() < tidy_at || met.crossing.size() < met.crossing.capacity() * 3 / 4) return;
        std::sort(met.crossing.begin(), met.crossing.end());
        met.crossing.erase(std::unique(met.crossing.begin(), met.crossing.end()), met.crossing.end());
    });
}

/// A point just under a facet, at one of two odd places; nothing if it is so narrow that the point could be anywhere.
std::optional<dvec3> just_under(const Surface& surface, const Triangle& t, bool second = false) {
    if (area_of(t) < 10 * surface.slack() * longest_side(t)) return std::nullopt;
    return t[0] + (second ? 0.3343 : 0.3117) * (t[1] - t[0]) + 0.3571 * (t[2] - t[0]) - surface.slack() * normal_of(t);
}

/// Two rays must agree, since one may graze an edge.
bool is_inside_twice(const Surface& surface, const Triangle& t) {
    const auto one = just_under(surface, t), other = just_under(surface, t, true);
    return one && other && surface.winding_at(*one) > 1 && surface.winding_at(*other) > 1;
}

/// Looks just under some of each shell's facets for the material of other shells. Where all lie `apart`, each is wholly
/// inside another or wholly outside, and one facet tells.
void look_inside(const Surface& surface, const ShellNumbers& shells, bool apart, DisjointSets& groups, bool& overlap,
                 Progress& progress) {

    const std::size_t stride = surface.size() / probes + 1;
    std::vector<std::size_t> seen(shells.count);
    std::vector<bool> probed(shells.count);
    for (std::size_t i = 0; i < surface.size(); ++i) {
        const Facet facet = surface.facet(i);
        const Index shell = shells.of(facet);
        if (shell == no_index || (apart && probed[shell]) || seen[shell]++ % stride != 0) continue;
        progress.report(static_cast<double>(i) / static_cast<double>(surface.size()));
        const Triangle t = surface.corners(facet);
        const auto point = just_under(surface, t);
        if (!point) continue;
        probed[shell] = true;
        std::map<Index, int> windings;
        const int all = surface.winding_at(*point, [&](Facet other, int winding) {
            windings[shells.of(other)] += winding;
            return true;
        });
        overlap = overlap || (all > 1 && is_inside_twice(surface, t));
        if (all - windings[shell] <= 0) continue;
        const auto holder = std::ranges::find_if(windings, [&](const auto& each) {
            return each.second > 0 && each.first != shell && each.first != no_index;
        });
        if (holder != windings.end()) groups.join(shell, holder->first);
    }
}

double lowest_of(const Triangle& triangle, dvec3 up) {
    return std::min({dot(triangle[0], up), dot(triangle[1], up), dot(triangle[2], up)});
}

} // namespace

double floor_of(const Surface& surface, dvec3 up) {
    double lowest = infinity;
    surface.search([&](const TreeBox& box) { return dot(box.center, up) - box.reach_along(up); }, lowest,
                   [&](Facet facet) { lowest = std::min(lowest, lowest_of(surface.corners(facet), up)); });
    return lowest + surface.slack();
}

double overhang_of(const Triangle& triangle, dvec3 up, double floor) {
    if (-lowest_of(triangle, -up) <= floor || area_of(triangle) == 0) return 0;
    return std::max(angle_between(area_vector(triangle), up) - 90, 0.0);
}

Intersections find_intersections(const Surface& surface, Progress& progress) {
    if (surface.is_cloud()) return {};
    const ShellNumbers shells(surface.analysis);
    DisjointSets groups(shells.count);
    std::vector<Facet> facets;
    bool touching = surface.analysis.non_manifold_edges > 0;
    for (const Met& met : meet_neighbours(surface, shells, progress)) {
        facets.insert(facets.end(), met.crossing.begin(), met.crossing.end());
        touching = touching || !met.shells.empty();
        for (const auto& [a, b] : met.shells)
            groups.join(a, b);
    }
    std::sort(facets.begin(), facets.end());
    facets.erase(std::unique(facets.begin(), facets.end()), facets.end());
    std::vector<Finding> crossing(1);
    for (const Facet facet : facets)
        crossing[0].add(facet, surface.corners(facet));

    const bool closed = surface.analysis.boundary_edges == 0;
    Intersections intersections{gathered(surface, std::move(crossing))};
    bool& overlap = intersections.crossing.overlap.emplace(closed && !facets.empty());
    // Solids that share edges are one shell, and one shell may run into itself, so even one is looked into.
    if (closed) look_inside(surface, shells, facets.empty() && !touching, groups, overlap, progress);
    // Where solids lie flush, as little as one facet may be buried.
    if (closed && !overlap && touching && surface.size() >= probes)
        for (const int found : surface.survey<int>(progress, [&](Facet, const Triangle&own, int&any) {
                 any = any != 0 || is_inside_twice(surface, own) ? 1 : 0;
             }))
            overlap = overlap || found != 0;
    for (Index shell = 0; shell < shells.count; ++shell)
        intersections.group_of.push_back(groups.find(shell).root);
    return intersections;
}

Finding find_floating(const Surface& surface, const Intersections& intersections, dvec3 up) {
    Finding found;
    if (intersections.group_of.size() < 2) return found;
    const ShellNumbers shells(surface.analysis);
    const double floor = floor_of(surface, up);
    std::vector<bool> stands(shells.count);
    std::vector<Index> places(shells.count, no_index);
    for (const bool collecting : {false, true})
        for (std::size_t i = 0; i < surface.size(); ++i) {
            const Facet facet = surface.facet(i);
            if (shells.of(facet) == no_index) continue;
            const Index group = intersections.group_of[shells.of(facet)];
            if (!stands[group] && !collecting) stands[group] = lowest_of(surface.corners(facet), up) <= floor;
            if (stands[group] || !collecting) continue;
            if (places[group] == no_index) places[group] = static_cast<Index>(found.places++);
            found.add(facet, surface.corners(facet));
            found.place_of.push_back(places[group]);
        }
    return found;
}

Finding find_overhangs(const Surface& surface, dvec3 up, double degrees, Progress& progress) {
    constexpr double rounding = 1e-3; // degrees, so that a chamfer of just that angle passes
    const double floor = floor_of(surface, up);
    return gathered(surface, surface.survey<Finding>(progress, [&](Facet facet, const Triangle& own, Finding& found) {
        if (overhang_of(own, up, floor) <= degrees + rounding) return;
        if (!surface.may_be_buried()) return found.add(facet, own);
        found.add_pieces(facet, own, exposed_pieces(surface, own));
    }));
}

} // namespace frusta
