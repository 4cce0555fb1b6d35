#pragma once

#include "vector/occluders.h"
#include "vector/page.h"

/// The lines that a shot draws on its models, as long paths, with what is hidden left out or dashed.
namespace frusta {

/// Whether they are few enough to be worth having as vectors. Only a mesh's every edge can be too many.
[[nodiscard]] bool has_few_lines(const Shot& shot);

/// For the outline look: silhouettes, creases, borders, and the seams where parts pass through one another. For the
/// others: the edges and creases that are asked for. For all: the models' own lines, and cuts with their hatching.
[[nodiscard]] std::vector<Ink> lines_of(const Shot& shot, const Occluders& occluders, double pixel_ratio,
                                        Progress& progress);

[[nodiscard]] inline bool needs_outline(const Shot* shot) {
    return shot->look.shading == Shading::outline && !shot->without_lines;
}

/// The lines of those among some shots with one camera that need an outline, for OpenGL to paint.
[[nodiscard]] Task<Drawing> outline_of(const std::vector<const Shot*>& group, double pixel_ratio);

} // namespace frusta
