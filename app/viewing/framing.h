#pragma once

#include "viewing/pipeline.h"

#include <functional>
#include <vector>

/// Choosing a camera's distance and window so that the subject has the right size in the picture.
namespace frusta {

/// What is to be framed.
struct Subject {
    Extent extent;

    /// The greatest value of direction · (point - extent's centre) over the subject's points.
    std::function<double(dvec3 direction)> reach;

    bool will_turn = true; ///< leaves room around it for that
    dvec2 share{1};        ///< of the picture's width and height, about its middle, that the subject is to fill
};

[[nodiscard]] Subject subject_of(std::vector<dvec3> points);

/// Moves the eye along its direction from the centre until the whole subject shows. A parallel projection has its
/// window resized instead, unless `keep_window` is set.
[[nodiscard]] View framed(View view, double viewport_aspect, const Subject& subject, bool keep_window = false);

/// Centres the view on the subject and frames it, with automatic near and far.
[[nodiscard]] View fitted(View view, double viewport_aspect, const Subject& subject);

/// Changes the kind of projection. What lies at the pivot's depth keeps its size and place.
[[nodiscard]] View with_projection(View view, const Pipeline& pipeline, ProjectionKind kind);

/// Moves a perspective camera along its line of sight, until what lay at `depth` lies at `new_depth`, and changes the
/// lens so that it keeps its size in the picture.
[[nodiscard]] View dolly_zoomed(View view, double depth, double new_depth);

/// A view part of the way from one to another. The kind of projection is that of `to`.
[[nodiscard]] View blend(const View& from, const View& to, double t);

} // namespace frusta
