#pragma once

#include "base/math.h"

#include <optional>
#include <span>
#include <vector>

/// Clipping in homogeneous coordinates, before the divide. A plane keeps the points with plane · point ≥ 0.
namespace frusta {

inline constexpr std::array clip_cube_plane_names{"left", "right", "bottom", "top", "near", "far"};

/// -w ≤ x, y, z ≤ w, in the order of their names.
[[nodiscard]] std::span<const dvec4> clip_cube_planes();
[[nodiscard]] inline std::span<const dvec4> side_planes() {
    return clip_cube_planes().first(4);
}

/// Bit i is set if the point is outside plane i.
[[nodiscard]] unsigned outcode(dvec4 point, std::span<const dvec4> planes);

struct Segment {
    dvec4 from, to;
};

/// Cohen–Sutherland: moves an outside end onto a plane until the segment is plainly inside or plainly outside.
/// `steps` receives the segment after each move.
[[nodiscard]] std::optional<Segment> cohen_sutherland(Segment segment, std::span<const dvec4> planes,
                                                      std::vector<Segment>* steps = nullptr);

/// The values of t for which from + t (to - from) is kept.
struct Interval {
    double enter = 0, leave = 1;
    [[nodiscard]] bool empty() const { return !(enter <= leave); }
};

/// Liang–Barsky: the latest entry and the earliest exit.
[[nodiscard]] Interval liang_barsky(dvec4 from, dvec4 to, std::span<const dvec4> planes);

/// Sutherland–Hodgman's step: what one plane keeps of a convex polygon. Each side gives its start if that is inside,
/// and the point where it crosses. That is found from the inner end, so both polygons at a side find the very same.
template <class Vertex, class Distance>
[[nodiscard]] std::vector<Vertex> clip_by_distance(const std::vector<Vertex>& polygon, const Distance& distance_of) {
    std::vector<Vertex> kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vertex &from = polygon[i], &to = polygon[(i + 1) % polygon.size()];
        const double a = distance_of(from), b = distance_of(to);
        if (a >= 0) kept.push_back(from);
        if (a > 0 && b < 0) kept.push_back(mix(from, to, a / (a - b)));
        if (a < 0 && b > 0) kept.push_back(mix(to, from, b / (b - a)));
    }
    return kept;
}

using Polygon3 = std::vector<dvec3>;
[[nodiscard]] Polygon3 clip_polygon(const Polygon3& polygon, dvec4 plane);

struct ClipVertex {
    dvec4 position;
    dvec3 colour{0};
};

/// A new vertex takes its colour by the same t as its position.
[[nodiscard]] inline ClipVertex mix(const ClipVertex& a, const ClipVertex& b, double t) {
    return {mix(a.position, b.position, t), mix(a.colour, b.colour, t)};
}

/// One plane at a time.
[[nodiscard]] std::vector<ClipVertex> clip_polygon(std::vector<ClipVertex> polygon, std::span<const dvec4> planes);

} // namespace frusta
