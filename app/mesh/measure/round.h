#pragma once

#include "base/math.h"

#include <optional>
#include <span>

/// Fitting circles and cylinders.
namespace frusta {

/// Also a cylinder, whose axis is the normal.
struct Circle {
    dvec3 center, normal;
    double radius;

    /// From the axis to a point, at right angles to it.
    [[nodiscard]] dvec3 spoke_to(dvec3 point) const { return point - center - normal * dot(point - center, normal); }
    [[nodiscard]] double outside_by(dvec3 point) const { return length(spoke_to(point)) - radius; }
};

/// Nothing if the points are in a line.
[[nodiscard]] std::optional<Circle> circle_through(dvec3 a, dvec3 b, dvec3 c);

/// The circle that fits the points as they are seen along a unit normal. Its centre is level with their mean.
[[nodiscard]] Circle fit_circle(std::span<const dvec3> points, dvec3 normal);

/// The cylinder through the outermost of the points, from a guess at its axis. Those that lie well inside are taken to
/// be on the flat of a facet, where a later cut has put them.
[[nodiscard]] Circle fit_cylinder(std::span<const dvec3> points, dvec3 axis, double slack);

} // namespace frusta
