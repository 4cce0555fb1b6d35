#include "mesh/triangulate.h"

#include <algorithm>

namespace frusta {
namespace {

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

/// Ear clipping (Meisters, "Polygons have ears", 1975). Only a corner that is not convex can spoil an ear.
void clip_ears(const std::vector<dvec2>& p, std::vector<Index>& triangles) {
    const auto count = static_cast<Index>(p.size());
    std::vector<Index> before(count), after(count), dents;
    for (Index i = 0; i < count; ++i) {
        before[i] = (i + count - 1) % count;
        after[i] = (i + 1) % count;
    }
    const auto convex = [&](Index i) { return turn(p[before[i]], p[i], p[after[i]]) > 0; };
    for (Index i = 0; i < count; ++i)
        if (!convex(i)) dents.push_back(i);

    // A polygon that crosses itself may have no ears at all. The budget bounds the search for them.
    std::size_t budget = 100'000'000;
    const auto is_ear = [&](Index i) {
        const dvec2 a = p[before[i]], b = p[i], c = p[after[i]];
        if (a == b || b == c || a == c) return true;
        budget -= std::min(budget, dents.size() + 1);
        return convex(i) && std::ranges::none_of(dents, [&](Index dent) {
                   const dvec2 q = p[dent];
                   return turn(a, b, q) >= 0 && turn(b, c, q) >= 0 && turn(c, a, q) >= 0 && q != a && q != b && q != c;
               });
    };

    Index corner = 1;
    for (Index left = count; left >= 3; --left) {
        for (Index tried = 0; tried < left && budget > 0 && !is_ear(corner); ++tried)
            corner = after[corner];
        const Index a = before[corner], c = after[corner];
        triangles.insert(triangles.end(), {a, corner, c});
        after[a] = c;
        before[c] = a;
        if (budget > 0) std::erase_if(dents, [&](Index i) { return i == corner || ((i == a || i == c) && convex(i)); });
        corner = after[c];
    }
}

/// Whether a point lies within the angle that the inside of a counter-clockwise polygon makes at a corner.
bool in_corner(dvec2 before, dvec2 corner, dvec2 after, dvec2 point) {
    const bool past_first = turn(before, corner, point) > 0, past_second = turn(corner, after, point) > 0;
    return turn(before, corner, after) > 0 ? past_first && past_second : past_first || past_second;
}

/// Whether a side of a polygon meets the open segment from a to b.
bool blocks(dvec2 from, dvec2 to, dvec2 a, dvec2 b) {
    if (from == a || from == b || to == a || to == b) return false;
    const double p = turn(a, b, from), q = turn(a, b, to);
    return p * q <= 0 && turn(from, to, a) * turn(from, to, b) < 0;
}

} // namespace

/// Holes are taken from right to left, each from its rightmost corner, so no later hole can stand in a bridge's way
/// (Eberly, "Triangulation by ear clipping", 2002).
std::vector<LoopCorner> bridge_holes(std::span<const std::vector<dvec3>> loops) {
    const dvec3 normal = normal_of(loops[0]);
    std::vector<std::vector<dvec2>> flat(loops.size());
    std::vector<LoopCorner> outline, starts;
    for (std::size_t loop = 0; loop < loops.size(); ++loop) {
        flatten(loops[loop], loops[0][0], normal, flat[loop]);
        const auto rightmost = std::ranges::max_element(flat[loop], {}, [](dvec2 p) { return p.x; });
        if (loop > 0 && flat[loop].size() >= 3)
            starts.push_back({loop, static_cast<std::size_t>(rightmost - flat[loop].begin())});
    }
    for (std::size_t corner = 0; corner < loops[0].size(); ++corner)
        outline.push_back({0, corner});
    const auto point = [&](LoopCorner at) { return flat[at.loop][at.corner]; };
    std::ranges::stable_sort(starts, std::greater(), [&](LoopCorner at) { return point(at).x; });

    std::size_t budget = 200'000'000; // past it, holes are bridged without looking at what lies between
    for (const LoopCorner start : starts) {
        const dvec2 from = point(start);
        const std::size_t count = outline.size();
        const auto at = [&](std::size_t i) { return point(outline[i % count]); };
        const auto clear = [&](std::size_t i) {
            budget -= std::min(budget, count);
            for (std::size_t k = 0; k < count && budget > 0; ++k)
                if (blocks(at(k), at(k + 1), from, at(i))) return false;
            return true;
        };
        // A bridge leads to the right. Straight up or down, it could run along the side of this hole or the next.
        std::size_t best = 0;
        double nearest = infinity;
        for (std::size_t i = 0; i < count; ++i)
            if (const double gap = distance(at(i), from); at(i).x - from.x > 1e-9 * gap && gap < nearest &&
                                                          in_corner(at(i + count - 1), at(i), at(i + 1), from) &&
                                                          clear(i)) {
                best = i;
                nearest = gap;
            }
        const std::size_t size = flat[start.loop].size();
        const std::size_t step = dot(normal_of(loops[start.loop]), normal) > 0 ? size - 1 : 1;
        std::vector<LoopCorner> detour{outline[best]};
        for (std::size_t k = 0; k <= size; ++k)
            detour.push_back({start.loop, (start.corner + k * step) % size});
        outline.insert(outline.begin() + static_cast<std::ptrdiff_t>(best), detour.begin(), detour.end());
    }
    return outline;
}

void triangulate(std::span<const dvec3> polygon, std::vector<Index>& triangles) {
    thread_local std::vector<dvec2> flat;
    flatten(polygon, polygon[0], normal_of(polygon), flat);
    const std::size_t count = flat.size();
    bool convex = true;
    for (std::size_t i = 0; i < count && convex; ++i)
        convex = turn(flat[i], flat[(i + 1) % count], flat[(i + 2) % count]) > 0;
    if (!convex) return clip_ears(flat, triangles);
    for (Index i = 2; i < count; ++i)
        triangles.insert(triangles.end(), {0, i - 1, i});
}

} // namespace frusta
