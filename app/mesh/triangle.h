#pragma once

#include "base/math.h"

#include <algorithm>

namespace frusta {

using Triangle = std::array<dvec3, 3>;
using Segment3 = std::array<dvec3, 2>;

/// Along the normal, and as long as the area.
[[nodiscard]] inline dvec3 area_vector(const Triangle& t) {
    return cross(t[1] - t[0], t[2] - t[0]) / 2.0;
}
[[nodiscard]] inline double area_of(const Triangle& t) {
    return length(area_vector(t));
}

/// Zero if it has no area.
[[nodiscard]] inline dvec3 normal_of(const Triangle& t) {
    const dvec3 vector = area_vector(t);
    return length(vector) > 0 ? normalize(vector) : dvec3(0);
}
[[nodiscard]] inline dvec3 centroid_of(const Triangle& t) {
    return t[0] + (t[1] - t[0] + (t[2] - t[0])) / 3.0;
}
[[nodiscard]] inline Box box_of(const Triangle& t) {
    return {min(t[0], min(t[1], t[2])), max(t[0], max(t[1], t[2]))};
}

/// The same triangle, starting with its longest side.
[[nodiscard]] inline Triangle longest_side_first(Triangle t) {
    const dvec3 a = t[1] - t[0], b = t[2] - t[1], c = t[0] - t[2];
    const std::array squares{dot(a, a), dot(b, b), dot(c, c)};
    std::ranges::rotate(t, t.begin() + (std::ranges::max_element(squares) - squares.begin()));
    return t;
}
[[nodiscard]] inline double longest_side(const Triangle& t) {
    const Triangle turned = longest_side_first(t);
    return distance(turned[0], turned[1]);
}

[[nodiscard]] inline dvec3 nearest_on(const Segment3& segment, dvec3 point) {
    const dvec3 along = segment[1] - segment[0];
    const double reach = dot(point - segment[0], along);
    return reach <= 0 ? segment[0] : segment[0] + along * std::min(reach / dot(along, along), 1.0);
}

/// It may have no area.
[[nodiscard]] dvec3 nearest_on(const Triangle& t, dvec3 point);

/// How many times `direction` it is from the origin to the triangle, forward or back; infinite for a miss. The
/// triangle is taken a hair larger, so that no ray slips between two.
[[nodiscard]] double distance_along(dvec3 origin, dvec3 direction, const Triangle& t);

/// Calls visit(cell) for triangles that tile this one and are wound like it, with sides of about `size` at most. A
/// sliver is only cut across.
template <class Visit>
void for_each_cell(const Triangle& triangle, double size, const Visit& visit) {
    const Triangle turned = longest_side_first(triangle);
    const dvec3 a = turned[0], b = turned[1], apex = turned[2];
    if (!(distance(a, b) > 1.5 * size)) return visit(triangle);
    const dvec3 foot = nearest_on(Segment3{a, b}, apex);
    for (const dvec3& end : {a, b}) {
        const auto cell = [&, mirrored = end != a](dvec3 p, dvec3 q, dvec3 r) {
            visit(mirrored ? Triangle{p, r, q} : Triangle{p, q, r});
        };
        const int strips = static_cast<int>(std::ceil(distance(end, foot) / size));
        for (int i = 0; i < strips; ++i) {
            const int rows = static_cast<int>(std::ceil(distance(foot, apex) * (i + 1) / strips / size));
            const auto at = [&](int strip, int row) {
                return end + (foot - end + (apex - foot) * (1.0 * row / rows)) * (1.0 * strip / strips);
            };
            for (int j = 0; j < rows; ++j) {
                cell(at(i, j), at(i + 1, j), at(i + 1, j + 1));
                if (i > 0) cell(at(i, j), at(i + 1, j + 1), at(i, j + 1));
            }
        }
    }
}

} // namespace frusta
