#pragma once

#include "pane/shot.h"
#include "pane/sketch.h"

/// The two panes that show the scene's camera from outside.
namespace frusta {

/// The scene's own observer, or one placed so that the models, the eye and the viewing volume all show.
[[nodiscard]] View observer_of(const Scene& scene, ivec2 pane_size);

/// An observer that looks the same way, from where all of those just show.
[[nodiscard]] View refitted(const View& observer, const Scene& scene, ivec2 pane_size);

/// The scene's observer, backed away if need be until the camera's eye is in sight, or all of those.
[[nodiscard]] View backed_away(const Scene& scene, ivec2 pane_size, bool for_everything);

/// The scene with its camera's axes, viewing volume and picture. Its one shot has the observer's pipeline.
[[nodiscard]] Pane world_pane(const Scene& scene, ivec2 size, double pixel_ratio);

/// Where the near or far plane is held when it is dragged: the middle of its top edge.
[[nodiscard]] dvec3 plane_grip(const Pipeline& pipeline, bool far);

/// How long to draw the camera's axes, in world units.
[[nodiscard]] double camera_axis_length(const Scene& scene, const Pipeline& observer);

/// Takes world coordinates part of the way through the pipeline: `stage` 0 gives object, 1 world, 2 eye and 3
/// normalized coordinates. The last have z negated, so that the scene does not turn inside out on the way.
[[nodiscard]] dmat4 morph_matrix(const Scene& scene, const Pipeline& pipeline, double stage);

/// The scene and its viewing volume at the scene's morph stage. Its one shot's pipeline includes the morph.
[[nodiscard]] Pane clip_pane(const Scene& scene, ivec2 size, double pixel_ratio);

/// The clip observer's own pipeline, for its trackball.
[[nodiscard]] Pipeline clip_observer_pipeline(const Scene& scene, ivec2 size);

/// The viewing volume with its named planes, and the lines from it to the eye.
void draw_volume(Sketch& guides, Sketch& overlay, const Scene& scene, const Pipeline& pipeline);

/// A pane that shows the scene through an outside pipeline, with what its own camera clips away dimmed.
[[nodiscard]] Pane outside_pane(const Scene& scene, const Pipeline& through, double pixel_ratio);

/// x, y and z arrows.
void draw_axes(Sketch& sketch, const dmat4& frame, double length);

} // namespace frusta
