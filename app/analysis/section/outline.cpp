#include "analysis/section/outline.h"

#include "analysis/topology/disjoint_sets.h"
#include "mesh/building/weld.h"

#include <algorithm>
#include <map>

namespace frusta {
namespace {

using Segments = std::vector<OutlineSegment>;

struct Chains {
    std::vector<dvec3> ends;  ///< two for each segment
    Array<Index> points;      ///< for each end, the first at the same place
    std::vector<int> balance; ///< how many more segments leave a point than reach it

    explicit Chains(const Segments& segments) : balance(2 * segments.size()) {
        for (const OutlineSegment& segment : segments)
            ends.insert(ends.end(), {{segment.from, 0}, {segment.to, 0}});
        points = weld(ends);
        for (std::size_t i = 0; i < ends.size(); ++i)
            balance[points[i]] += i % 2 == 0 ? 1 : -1;
    }
};

Box box_round(const Segments& segments) {
    Box box;
    for (const OutlineSegment& segment : segments)
        box.add(Box{{min(segment.from, segment.to), 0}, {max(segment.from, segment.to), 0}});
    return box;
}

/// Joins loose ends to loose starts, the nearest first.
void bridge_cracks(Segments& segments) {
    constexpr double widest_share = 0.02; // of the outline's size
    constexpr std::size_t most_tried = 5'000'000;
    Chains chains(segments);
    const double widest = widest_share * length(box_round(segments).size());
    std::vector<Index> loose;
    for (Index point = 0; point < chains.ends.size(); ++point)
        if (chains.balance[point] != 0) loose.push_back(point);
    std::ranges::sort(loose, {}, [&](Index point) { return chains.ends[point].x; });
    std::vector<std::tuple<double, Index, Index>> bridges;
    for (auto a = loose.begin(); a != loose.end() && bridges.size() < most_tried; ++a)
        for (auto b = a + 1; b != loose.end() && chains.ends[*b].x <= chains.ends[*a].x + widest; ++b)
            if (const double gap = distance(chains.ends[*a], chains.ends[*b]);
                gap <= widest && chains.balance[*a] * chains.balance[*b] < 0)
                bridges.emplace_back(gap, chains.balance[*a] < 0 ? *a : *b, chains.balance[*a] < 0 ? *b : *a);
    std::ranges::sort(bridges);
    for (const auto& [gap, from, to] : bridges)
        for (; chains.balance[from] < 0 && chains.balance[to] > 0; ++chains.balance[from], --chains.balance[to])
            segments.push_back({{chains.ends[from], chains.ends[to]}, segments[from / 2].origin});
}

struct Loop {
    Segments segments;
    Box box = box_round(segments);
    Origin origin = segments[0].origin;
    double area = 0;

    [[nodiscard]] bool holds(const Loop& other) const {
        if (any(lessThan(other.box.min, box.min)) || any(greaterThan(other.box.max, box.max))) return false;
        const dvec2 point = mix(other.segments[0].from, other.segments[0].to, 0.4);
        int winding = 0;
        for (const auto& s : segments)
            if ((s.from.y <= point.y) != (s.to.y <= point.y) &&
                point.x < std::lerp(s.from.x, s.to.x, (point.y - s.from.y) / (s.to.y - s.from.y)))
                winding += s.to.y > s.from.y ? 1 : -1;
        return winding != 0;
    }
};

void close_loops(Segments& segments, std::vector<Loop>& loops) {
    bridge_cracks(segments);
    for (Segments& closed : take_loops(segments)) {
        Loop& loop = loops.emplace_back(Loop{std::move(closed)});
        for (const OutlineSegment& each : loop.segments)
            loop.area += cross(dvec3(each.from, 0) - loop.box.min, dvec3(each.to, 0) - loop.box.min).z / 2;
    }
}

} // namespace

std::vector<Segments> take_loops(Segments& segments) {
    const Chains chains(segments);
    DisjointSets sets(chains.ends.size());
    for (std::size_t i = 0; i < chains.ends.size(); i += 2)
        sets.join(chains.points[i], chains.points[i + 1]);
    std::vector<bool> open(chains.ends.size());
    for (Index point = 0; point < chains.ends.size(); ++point)
        if (chains.balance[point] != 0) open[sets.find(point).root] = true;
    std::vector<Segments> loops;
    std::vector<Index> loop_of(chains.ends.size(), no_index);
    Segments rest;
    for (std::size_t i = 0; i < segments.size(); ++i) {
        const Index root = sets.find(chains.points[2 * i]).root;
        if (!open[root] && loop_of[root] == no_index) {
            loop_of[root] = static_cast<Index>(loops.size());
            loops.emplace_back();
        }
        (open[root] ? rest : loops[loop_of[root]]).push_back(segments[i]);
    }
    segments = std::move(rest);
    return loops;
}

std::vector<Filling> fill_part_by_part(const std::vector<Segments>& outlines, double tolerance) {
    std::map<Index, std::pair<Origin, std::vector<Segment2>>> filled;
    for (const Segments& outline : outlines) {
        std::map<Index, Segments> parts;
        for (const OutlineSegment& segment : outline)
            parts[segment.origin.part].push_back(segment);
        std::vector<Loop> loops;
        Segments open;
        for (auto& [part, segments] : parts) {
            close_loops(segments, loops);
            open.insert(open.end(), segments.begin(), segments.end());
        }
        close_loops(open, loops);

        // The holes come first, and then the others from the smallest up.
        std::ranges::stable_sort(loops, {}, &Loop::area);
        const auto solid = std::ranges::lower_bound(loops, 0.0, {}, &Loop::area);
        for (auto loop = loops.begin(); loop != loops.end(); ++loop) {
            Origin origin = loop->origin;
            if (loop < solid && parts.size() > 1) {
                auto around = std::find_if(solid, loops.end(), [&](const Loop& each) {
                    return each.origin.part == origin.part && each.holds(*loop);
                });
                if (around == loops.end())
                    around = std::find_if(solid, loops.end(), [&](const Loop& each) { return each.holds(*loop); });
                if (around != loops.end()) origin = around->origin;
            }
            auto& [own, segments] = filled[origin.part];
            own = origin;
            segments.insert(segments.end(), loop->segments.begin(), loop->segments.end());
        }
    }
    std::vector<Filling> fillings;
    fillings.reserve(filled.size());
    for (const auto& [part, each] : filled)
        fillings.push_back({each.first, region_inside(each.second, tolerance)});
    return fillings;
}

} // namespace frusta
