#pragma once

#include "viewing/pipeline.h"

/// What perspective does to depths, directions and ratios.
namespace frusta {

/// z in normalized device coordinates of a point at a distance in front of the eye.
[[nodiscard]] double ndc_depth(double distance, double near_distance, double far_distance);

/// How many bits of the depth buffer are spent outside the distances a to b.
[[nodiscard]] double bits_lost(double a, double b, double near_distance, double far_distance);

/// The least difference in distance that a depth buffer can tell apart at a distance.
[[nodiscard]] double depth_resolution(double distance, double near_distance, double far_distance, int bits);

/// Where lines of a world direction meet, in window coordinates. Nothing if they stay parallel in the picture.
[[nodiscard]] std::optional<dvec2> vanishing_point(const Pipeline& pipeline, dvec3 direction);

/// (AC · BD) / (BC · AD) for four points on a line.
[[nodiscard]] double cross_ratio(dvec3 a, dvec3 b, dvec3 c, dvec3 d);

/// A unit step along a world direction, as a parallel projection draws it, in the units of the viewing volume.
[[nodiscard]] dvec2 projected_step(const Pipeline& pipeline, dvec3 direction);

} // namespace frusta
