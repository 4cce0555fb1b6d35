#pragma once

#include "vector/page.h"
#include "vector/scenery.h"

/// The lines that a shot draws on its models, as long paths, with what is hidden left out or dashed.
namespace frusta {

/// Whether they are few enough to be worth having as vectors. Only a mesh's every edge can be too many.
[[nodiscard]] bool has_few_lines(const Shot& shot);

/// For the outline look: silhouettes, creases, borders, and the seams where parts pass through one another. For the
/// others: the edges and creases that are asked for. For all: the models' own lines, and cuts with their hatching.
[[nodiscard]] std::vector<Ink> lines_of(const Shot& shot, const Scenery& scenery, double pixel_ratio,
                                        Progress& progress);

/// Those of a pane's shots in the outline look, for OpenGL to paint.
[[nodiscard]] Drawing outline_drawing(const Pane& pane, Progress& progress);

} // namespace frusta
