#include "analysis/measure/features.h"

#include "mesh/building/weld.h"

namespace frusta {
namespace {

/// The corners of the loop of a border that has a given side. Those that lie in line with their neighbours are left
/// out.
std::vector<dvec3> loop_through(const Face& face, const Face::Side& start, double slack) {
    std::unordered_multimap<std::uint64_t, dvec3> onward;
    for (const Face::Side& side : face.border)
        if (&side != &start) onward.emplace(hash_of(side.ends[0]), side.ends[1]);
    std::vector<dvec3> all{start.ends[0]};
    for (dvec3 point = start.ends[1]; point != all[0];) {
        all.push_back(point);
        const auto next = onward.find(hash_of(point));
        if (next == onward.end()) break;
        point = next->second;
        onward.erase(next);
    }
    const auto turn_at = [&](const dvec3& point) {
        const std::size_t i = &point - all.data() + all.size();
        return angle_between(point - all[(i - 1) % all.size()], all[(i + 1) % all.size()] - point);
    };
    std::ranges::rotate(all, std::ranges::max_element(all, {}, turn_at));
    std::vector<dvec3> corners{all[0]};
    for (std::size_t i = 1; i < all.size(); ++i)
        if (distance(all[i], nearest_on(Segment3{corners.back(), all[(i + 1) % all.size()]}, all[i])) > 2 * slack)
            corners.push_back(all[i]);
    return corners;
}

/// The longest run of a loop's corners that lie on one circle with three of them, from `first` on.
std::vector<dvec3> arc_from(const std::vector<dvec3>& loop, std::size_t first, double slack) {
    const auto at = [&](std::size_t i) { return loop[i % loop.size()]; };
    std::deque<dvec3> arc{at(first), at(first + 1), at(first + 2)};
    const auto takes = [&](dvec3 before, dvec3 end, dvec3 next) {
        // Over more than half a turn, the thirds are a steadier choice than the ends.
        const auto circle = circle_through(arc.front(), arc[arc.size() / 3], arc[(2 * arc.size()) / 3]);
        const double chord = distance(end, next), last_chord = distance(before, end);
        return circle && angle_between(end - before, next - end) <= coarsest_facet_degrees &&
               std::max(chord, last_chord) < 4 * std::min(chord, last_chord) &&
               std::hypot(circle->outside_by(next), dot(next - circle->center, circle->normal)) <=
                   10 * slack + 1e-4 * circle->radius;
    };
    for (std::size_t i = first + 3; arc.size() < loop.size() && takes(at(i - 2), at(i - 1), at(i)); ++i)
        arc.push_back(at(i));
    for (std::size_t i = first + 2 * loop.size() - 1; arc.size() < loop.size() && takes(at(i + 2), at(i + 1), at(i));
         --i)
        arc.push_front(at(i));
    return {arc.begin(), arc.end()};
}

std::optional<FoundFeature> circle_along(const std::vector<dvec3>& loop, std::size_t side, dvec3 point, double slack) {
    constexpr std::size_t fewest_corners = 5;
    if (loop.size() < fewest_corners) return std::nullopt;
    std::vector<dvec3> arc = std::ranges::max(
        {arc_from(loop, side, slack), arc_from(loop, side + loop.size() - 1, slack)}, {}, &std::vector<dvec3>::size);
    const auto rough = circle_through(arc[0], arc[arc.size() / 3], arc[(2 * arc.size() + 1) / 3]);
    if (arc.size() < fewest_corners || !rough) return std::nullopt;
    const Circle circle = fit_circle(arc, rough->normal);
    if (!std::ranges::all_of(
            arc, [&](dvec3 each) { return std::abs(circle.outside_by(each)) <= 3 * slack + 1e-4 * circle.radius; }))
        return std::nullopt;
    FoundFeature found{{FeatureKind::circle, circle.center, circle.normal, 2 * circle.radius, circle.radius},
                       circle.center + circle.radius * normalize(circle.spoke_to(point))};
    // A loop that ends in a long chord has a flat.
    if (arc.size() == loop.size() && distance(arc.back(), arc[0]) < 2 * distance(arc[0], arc[1])) arc.push_back(arc[0]);
    for (std::size_t i = 1; i < arc.size(); ++i)
        found.lines.push_back({arc[i - 1], arc[i]});
    return found;
}

FoundFeature corner_at(dvec3 point) {
    return {{FeatureKind::point, point}, point};
}

FoundFeature on_border(const Face& face, const Face::Side& nearest, dvec3 point, double reach, double slack) {
    const std::vector<dvec3> loop = loop_through(face, nearest, slack);
    const auto side_from = [&](const dvec3& corner) {
        return Segment3{corner, loop[(&corner - loop.data() + 1) % loop.size()]};
    };
    const auto start = std::ranges::min_element(
        loop, {}, [&](const dvec3& corner) { return distance(point, nearest_on(side_from(corner), point)); });
    if (auto circle = circle_along(loop, start - loop.begin(), point, slack)) return std::move(*circle);
    const Segment3 edge = side_from(*start);
    const double size = distance(edge[0], edge[1]);
    for (const dvec3 end : edge)
        if (distance(end, point) <= std::min(1.5 * reach, size / 4) || size == 0) return corner_at(end);
    return {{FeatureKind::edge, (edge[0] + edge[1]) / 2.0, (edge[1] - edge[0]) / size, size, size / 2},
            nearest_on(edge, point),
            {},
            {edge}};
}

const Face::Side* nearest_side(const Face& face, dvec3 point, double reach) {
    const auto away = [&](const Face::Side& side) { return distance(point, nearest_on(side.ends, point)); };
    const auto nearest = std::ranges::min_element(face.border, {}, away);
    return nearest != face.border.end() && away(*nearest) <= reach ? &*nearest : nullptr;
}

} // namespace

FoundFeature feature_on_outline(std::span<const Segment3> outline, dvec3 point, double reach, double slack) {
    Face face;
    for (const Segment3& segment : outline)
        face.border.push_back({segment, no_index});
    const Face::Side* side = nearest_side(face, point, std::max(reach, slack));
    return side != nullptr ? on_border(face, *side, point, reach, slack) : corner_at(point);
}

FoundFeature feature_at(Faces& faces, Index triangle, dvec3 point, double reach) {
    const Face& face = faces.face_at(triangle);
    // A narrow face must keep a middle that is not within reach of its edges.
    double perimeter = 0;
    for (const Face::Side& side : face.border)
        perimeter += distance(side.ends[0], side.ends[1]);
    if (reach < infinity) reach = std::min(reach, 0.5 * face.area / perimeter);

    const Face::Side* side = nearest_side(face, point, reach);
    const bool curved = faces.is_facet(face);
    if (side != nullptr && !curved) return on_border(face, *side, point, reach, faces.slack());
    if (side != nullptr && side->beyond != no_index) {
        // The rim of a cone is the border of the face beyond it.
        const Face& beyond = faces.face_at(side->beyond);
        if (const Face::Side* theirs = nearest_side(beyond, point, reach); theirs != nullptr && !faces.is_facet(beyond))
            return on_border(beyond, *theirs, point, reach, faces.slack());
    }
    if (curved) return corner_at(point);

    FoundFeature found{{FeatureKind::face, face.center, face.normal, face.area}, point, face.triangles};
    for (const Face::Side& each : face.border)
        found.lines.push_back(each.ends);
    if (const auto& round = face.cylinder) {
        const dvec3 center = face.center - round->spoke_to(face.center), spoke = round->spoke_to(point);
        found.feature = {FeatureKind::cylinder, center, round->normal, 2 * round->radius};
        found.point = point - spoke + round->radius * normalize(spoke);
    }
    for (const Segment3& line : found.lines)
        found.feature.reach = std::max(found.feature.reach, distance(line[0], found.feature.center));
    return found;
}

} // namespace frusta
