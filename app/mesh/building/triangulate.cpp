#include "mesh/building/triangulate.h"

#include <mapbox/earcut.hpp>

#include <algorithm>
#include <map>
#include <numeric>

template <std::size_t Axis>
struct mapbox::util::nth<Axis, glm::dvec2> {
    static double get(const glm::dvec2& point) { return point[Axis]; }
};

namespace frusta {
namespace {

using Corners = std::array<Index, 3>;

/// Positive to the left. Points that are in a line but for rounding, as the corners of a row of windows are, give 0.
double turn(dvec2 a, dvec2 b, dvec2 c) {
    const dvec2 u = b - a, v = c - a;
    const double area = u.x * v.y - u.y * v.x;
    return std::abs(area) > 1e-13 * (dot(u, u) + dot(v, v)) ? area : 0;
}

dvec3 normal_of(std::span<const dvec3> polygon) {
    dvec3 normal(0);
    for (std::size_t i = 2; i < polygon.size(); ++i)
        normal += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    return normal;
}

/// Drops the coordinate that the normal leans to most, so that what winds about it runs counter-clockwise.
void flatten(std::span<const dvec3> polygon, dvec3 origin, dvec3 normal, std::vector<dvec2>& flat) {
    const dvec3 size = abs(normal);
    const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
    flat.clear();
    for (const dvec3 corner : polygon) {
        const dvec3 p = corner - origin;
        flat.emplace_back(p[(axis + 1) % 3], normal[axis] < 0 ? -p[(axis + 2) % 3] : p[(axis + 2) % 3]);
    }
}

/// A face in its plane. `next` leads round it with the inside on the left.
struct FlatFace {
    std::vector<dvec2> points;
    std::vector<Index> next;

    [[nodiscard]] double turn_of(Corners c) const { return turn(points[c[0]], points[c[1]], points[c[2]]); }
};

/// Whether its sides cross one another all over. It then has no inside to speak of, and searching for one would take
/// hours.
bool is_tangle(const FlatFace& face) {
    constexpr int many_crossings = 200;
    const std::vector<dvec2>& p = face.points;
    if (p.size() < many_crossings) return false;
    std::vector<Index> sides(p.size());
    std::iota(sides.begin(), sides.end(), 0);
    const auto left_of = [&](Index side) { return std::min(p[side].x, p[face.next[side]].x); };
    std::ranges::sort(sides, {}, left_of);
    std::size_t crossings = 0, budget = 50'000'000;
    for (auto one = sides.begin(); one != sides.end() && crossings < many_crossings; ++one) {
        const dvec2 a = p[*one], b = p[face.next[*one]];
        for (auto other = one + 1; other != sides.end() && left_of(*other) <= std::max(a.x, b.x) && budget > 0;
             ++other, --budget) {
            const dvec2 c = p[*other], d = p[face.next[*other]];
            crossings += turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0 ? 1 : 0;
        }
    }
    return crossings >= many_crossings;
}

/// Earcut passes over corners that add no area. What it leaves uncovered are closed loops, and each is given a fan.
void close_gaps(const FlatFace& face, std::vector<Corners>& triangles) {
    std::multimap<Index, Index> open;
    const auto add = [&](Index from, Index to) {
        const auto [first, last] = open.equal_range(to);
        const auto opposite = std::find_if(first, last, [&](const auto& side) { return side.second == from; });
        opposite != last ? open.erase(opposite) : open.emplace(from, to);
    };
    for (Index corner = 0; corner < face.next.size(); ++corner)
        add(corner, face.next[corner]);
    for (const Corners& c : triangles)
        for (int k = 0; k < 3; ++k)
            add(c[(k + 1) % 3], c[k]);
    while (!open.empty()) {
        auto [start, at] = *open.begin();
        for (open.erase(open.begin()); at != start;) {
            const Index to = open.extract(open.find(at)).mapped();
            if (to != start) triangles.push_back({start, at, to});
            at = to;
        }
    }
}

/// A triangle whose corners are in a line gives up its long side: the triangle across that is split in its place.
void flip_slivers(const FlatFace& face, std::vector<Corners>& triangles) {
    std::map<std::pair<Index, Index>, std::size_t> owners;
    const auto put = [&](std::size_t place, Corners c) {
        triangles[place] = c;
        for (int k = 0; k < 3; ++k)
            owners[{c[k], c[(k + 1) % 3]}] = place;
    };
    std::vector<std::size_t> due(triangles.size());
    for (std::size_t i = 0; i < triangles.size(); ++i)
        put(due[i] = i, triangles[i]);
    while (!due.empty()) {
        const std::size_t sliver = due.back();
        due.pop_back();
        for (int k = 0; k < 3 && face.turn_of(triangles[sliver]) == 0; ++k) {
            const Corners own = triangles[sliver];
            const Index a = own[k], b = own[(k + 1) % 3], middle = own[(k + 2) % 3];
            const auto across = owners.find({b, a});
            if (across == owners.end()) continue;
            const std::size_t other = across->second;
            const Index apex = triangles[other][0] + triangles[other][1] + triangles[other][2] - a - b;
            if (!(face.turn_of({a, apex, middle}) > 0 && face.turn_of({apex, b, middle}) > 0 &&
                  face.turn_of(triangles[other]) > 0))
                continue;
            owners.erase(across);
            owners.erase({a, b});
            put(sliver, {a, apex, middle});
            put(other, {apex, b, middle});
            for (const auto& side : {std::pair(a, middle), {middle, b}})
                if (const auto beyond = owners.find(side); beyond != owners.end()) due.push_back(beyond->second);
        }
    }
}

/// Mapbox's Earcut, after Held, "FIST: fast industrial-strength triangulation of polygons", 2001.
std::vector<Corners> clip_ears(const FlatFace& face, const std::vector<std::span<const dvec2>>& loops) {
    const std::vector<Index> indices = is_tangle(face) ? std::vector<Index>() : mapbox::earcut<Index>(loops);
    std::vector<Corners> triangles;
    for (std::size_t i = 0; i < indices.size(); i += 3)
        triangles.push_back({indices[i], indices[i + 1], indices[i + 2]});
    if (triangles.size() + 4 != face.points.size() + 2 * loops.size()) close_gaps(face, triangles);
    if (std::ranges::any_of(triangles, [&](Corners c) { return face.turn_of(c) == 0; })) flip_slivers(face, triangles);
    return triangles;
}

} // namespace

void triangulate(std::span<const dvec3> corners, std::span<const Index> hole_starts,
                 std::vector<FaceTriangle>& triangles) {
    const auto count = static_cast<Index>(corners.size());
    const dvec3 normal = normal_of(corners.first(hole_starts.empty() ? count : hole_starts[0]));
    thread_local FlatFace face;
    flatten(corners, corners[0], normal, face.points);
    bool convex = hole_starts.empty();
    for (Index i = 0; i < count && convex; ++i)
        convex = face.turn_of({i, (i + 1) % count, (i + 2) % count}) > 0;
    for (Index i = 2; i < count && convex; ++i)
        triangles.push_back({{0, i - 1, i}, static_cast<std::uint8_t>((i > 2 ? 1 : 0) | (i + 1 < count ? 4 : 0))});
    if (convex) return;

    std::vector<std::span<const dvec2>> loops;
    face.next.clear();
    for (std::size_t loop = 0; loop <= hole_starts.size(); ++loop) {
        const Index first = loop == 0 ? 0 : hole_starts[loop - 1],
                    size = (loop < hole_starts.size() ? hole_starts[loop] : count) - first;
        loops.emplace_back(&face.points[first], size);
        const Index step = loop > 0 && dot(normal_of(corners.subspan(first, size)), normal) > 0 ? size - 1 : 1;
        for (Index i = 0; i < size; ++i)
            face.next.push_back(first + (i + step) % size);
    }
    for (const Corners& c : clip_ears(face, loops)) {
        FaceTriangle& triangle = triangles.emplace_back(FaceTriangle{c});
        for (int k = 0; k < 3; ++k)
            if (face.next[c[k]] != c[(k + 1) % 3]) triangle.diagonals |= 1 << k;
    }
}

} // namespace frusta
