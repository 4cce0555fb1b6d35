#include "mesh/triangulate.h"

#include <algorithm>

namespace frusta {
namespace {

double turn(dvec2 a, dvec2 b, dvec2 c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// Drops the coordinate that the polygon faces most, so that it runs counter-clockwise in the other two.
void flatten(std::span<const dvec3> polygon, std::vector<dvec2>& flat) {
    dvec3 normal(0);
    for (std::size_t i = 2; i < polygon.size(); ++i)
        normal += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    const dvec3 size = abs(normal);
    const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
    flat.clear();
    for (const dvec3 corner : polygon) {
        const dvec3 p = corner - polygon[0];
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

} // namespace

void triangulate(std::span<const dvec3> polygon, std::vector<Index>& triangles) {
    thread_local std::vector<dvec2> flat;
    flatten(polygon, flat);
    const std::size_t count = flat.size();
    bool convex = true;
    for (std::size_t i = 0; i < count && convex; ++i)
        convex = turn(flat[i], flat[(i + 1) % count], flat[(i + 2) % count]) > 0;
    if (!convex) return clip_ears(flat, triangles);
    for (Index i = 2; i < count; ++i)
        triangles.insert(triangles.end(), {0, i - 1, i});
}

} // namespace frusta
