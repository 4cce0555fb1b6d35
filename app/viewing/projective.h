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

/// How a depth buffer stores a distance. The reversed one has near at 1 and far at 0, in a clip cube from 0 to 1.
enum class DepthFormat { fixed_24, float_32, reversed_float_32 };

/// What it holds for a distance, rounded as it rounds. Far may be infinite.
[[nodiscard]] double stored_depth(DepthFormat format, double distance, double near_distance, double far_distance);

/// The difference in distance between that value and the next.
[[nodiscard]] double depth_step(DepthFormat format, double distance, double near_distance, double far_distance);

/// One eye's frustum through a screen that both eyes share. `both` is the symmetric one from midway between them.
[[nodiscard]] ViewVolume eye_volume(ViewVolume both, double eye_offset, double screen_distance);

/// Where lines of a world direction meet, in window coordinates. Nothing if they stay parallel in the picture.
[[nodiscard]] std::optional<dvec2> vanishing_point(const Pipeline& pipeline, dvec3 direction);

/// (AC · BD) / (BC · AD) for four points on a line.
[[nodiscard]] double cross_ratio(dvec3 a, dvec3 b, dvec3 c, dvec3 d);

/// A unit step along a world direction, as a parallel projection draws it, in the units of the viewing volume.
[[nodiscard]] dvec2 projected_step(const Pipeline& pipeline, dvec3 direction);

} // namespace frusta
