#include "mesh/triangle.h"

namespace frusta {

dvec3 nearest_on(const Triangle& t, dvec3 point) {
    const dvec3 normal = cross(t[1] - t[0], t[2] - t[0]);
    dvec3 best(infinity);
    double least = infinity;
    // Only a side that the point lies beyond can hold the nearest point. If there is none, it is straight below.
    for (int k = 0, next = 1; k < 3; ++k, next = (next + 1) % 3) {
        if (dot(cross(t[next] - t[k], point - t[k]), normal) > 0) continue;
        const dvec3 foot = nearest_on(Segment3{t[k], t[next]}, point);
        if (const double square = dot(point - foot, point - foot); square < least) {
            least = square;
            best = foot;
        }
    }
    return least < infinity ? best : point - normal * (dot(point - t[0], normal) / dot(normal, normal));
}

/// Möller and Trumbore, "Fast, minimum storage ray-triangle intersection", 1997.
double distance_along(dvec3 origin, dvec3 direction, const Triangle& t) {
    constexpr double hair = 1e-10;
    const dvec3 b = t[1] - t[0], c = t[2] - t[0], from = origin - t[0], p = cross(direction, c), q = cross(from, b);
    const double scale = 1 / dot(b, p), u = dot(from, p) * scale, v = dot(direction, q) * scale;
    return u >= -hair && v >= -hair && u + v <= 1 + hair ? dot(c, q) * scale : infinity;
}

} // namespace frusta
