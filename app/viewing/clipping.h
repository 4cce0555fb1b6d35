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

struct ClipVertex {
    dvec4 position;
    dvec3 colour{0};
};

/// Sutherland–Hodgman: one plane at a time. A new vertex takes its colour by the same t as its position.
[[nodiscard]] std::vector<ClipVertex> clip_polygon(std::vector<ClipVertex> polygon, std::span<const dvec4> planes);

} // namespace frusta
