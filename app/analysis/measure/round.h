#pragma once

#include "mesh/feature.h"

#include <span>

/// Fitting circles and cylinders.
namespace frusta {

/// Their mean.
[[nodiscard]] dvec3 middle_of(std::span<const dvec3> points);

/// From the points' principal axes, the longest first, about their mean, to the world.
[[nodiscard]] dmat4 principal_frame(std::span<const dvec3> points);

/// A step of Gauss and Newton's method on the distances: the axis shifts and tilts, and the radius grows.
[[nodiscard]] Circle improved(const Circle& cylinder, std::span<const dvec3> points);

/// The circle that fits the points as they are seen along a unit normal. Its centre is level with their mean.
[[nodiscard]] Circle fit_circle(std::span<const dvec3> points, dvec3 normal);

/// The cylinder through the outermost of the points, from a guess at its axis. Those that lie well inside are taken to
/// be on the flat of a facet, where a later cut has put them.
[[nodiscard]] Circle fit_cylinder(std::span<const dvec3> points, dvec3 axis, double slack);

} // namespace frusta
