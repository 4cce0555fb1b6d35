#pragma once

#include "viewing/pipeline.h"

/// Positions are window coordinates: pixels from the bottom left. Each function takes the view and pipeline as they
/// were at the press, so dragging back to the press point undoes the drag.
namespace frusta {

/// Lifts a position onto a unit sphere over the viewport. Beyond 0.7 of the radius the surface continues as a
/// hyperbolic sheet (Gavin Bell's construction), so that nothing jumps at the rim.
[[nodiscard]] dvec3 lift_to_sphere(dvec2 position, Rect viewport);

/// The turn that carries one point of the trackball's sphere to another.
[[nodiscard]] dquat rotation_between(dvec3 from, dvec3 to);

/// The model appears to follow the pointer; it is the camera that goes the other way about the pivot.
[[nodiscard]] View rotated(View view, const Pipeline& pipeline, dvec2 from, dvec2 to);

/// The other way to turn: sideways about the world's up axis, and up and down about the level axis across the view, as
/// far as straight above or below. The horizon stays level. The viewport's smaller side is half a turn.
[[nodiscard]] View rotated_upright(View view, const Pipeline& pipeline, dvec2 from, dvec2 to, dvec3 up);

/// Rolls the camera about its line of sight until the horizon is level.
[[nodiscard]] Camera levelled(Camera camera, dvec3 up);

enum class Orbit { trackball, upright };
[[nodiscard]] Spellings<Orbit> spellings_of(Orbit);

/// Turns the camera about its pivot by a rotation in world coordinates.
[[nodiscard]] Camera orbited(Camera camera, dquat rotation);

/// A point at the pivot's depth stays under the pointer.
[[nodiscard]] View panned(View view, const Pipeline& pipeline, dvec2 from, dvec2 to);

/// 200 pixels down doubles the distance.
[[nodiscard]] double zoom_factor(double pixels_down);

/// Multiplies the distance, or a parallel projection's window, by a factor. With `toward`, that position stays still.
[[nodiscard]] View zoomed(View view, const Pipeline& pipeline, double factor, std::optional<dvec2> toward = {});

/// Zooms toward the surface that lies `depth` deep at a position, and never passes through it. The pivot moves onto
/// that surface once it is out of sight, or at a very different depth.
[[nodiscard]] View closed_in_on(View view, const Pipeline& pipeline, double factor, dvec2 position, double depth);

/// Moves the camera a length along the ray through a position, whatever is in the way.
[[nodiscard]] View flown(View view, const Pipeline& pipeline, double length, dvec2 toward);

/// The depth at which panning and zooming are exact: the pivot's, or the centre's if the pivot is behind the eye.
[[nodiscard]] double working_depth(const View& view, const Pipeline& pipeline);

} // namespace frusta
