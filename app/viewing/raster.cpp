#include "viewing/raster.h"

#include <utility>

namespace frusta {

double edge_function(dvec2 a, dvec2 b, dvec2 point) {
    return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
}

dvec3 barycentric(const Corners2& corners, dvec2 point) {
    const auto [a, b, c] = corners;
    return dvec3(edge_function(b, c, point), edge_function(c, a, point), edge_function(a, b, point)) /
           edge_function(a, b, c);
}

bool covers(Corners2 corners, dvec2 point) {
    if (edge_function(corners[0], corners[1], corners[2]) < 0) std::swap(corners[1], corners[2]);
    for (int i = 0; i < 3; ++i) {
        const dvec2 from = corners[i], to = corners[(i + 1) % 3];
        // Going counter-clockwise with y up, a left edge runs down and a top edge runs left.
        const bool owned = to.y < from.y || (to.y == from.y && to.x < from.x);
        // Its neighbour runs along the edge the other way. Both work from the same end, so they round alike.
        const double side = owned ? edge_function(from, to, point) : -edge_function(to, from, point);
        if (side < 0 || (side == 0 && !owned)) return false;
    }
    return true;
}

/// The divide made 1 / w, and every value over w, linear in the window. Dividing one by the other undoes it.
dvec3 perspective_correct(dvec3 weights, dvec3 w) {
    const dvec3 over_w = weights / w;
    return over_w / (over_w.x + over_w.y + over_w.z);
}

} // namespace frusta
