#pragma once

#include "vector/occluders.h"
#include "vector/page.h"

/// Flat-shaded models as filled polygons.
namespace frusta {

/// Whether each of its triangles is opaque and of one colour, and there are not too many.
[[nodiscard]] bool is_flat_and_small(const Shot& shot);

/// Whether its faces lie so many deep, as a stack of plates does, that shading them all would be most of the work.
[[nodiscard]] bool has_many_layers(const Shot& shot, bool only_translucent);

/// The same picture, with the nearer planes drawn first so that the others are not shaded.
void draw_from_the_front(Shot& shot);

/// From the back, and cut where no order would be right. Each takes its colour from `drawn`, a picture of the pane at
/// `zoom` times its size without lines or antialiasing, so the lighting is OpenGL's own.
[[nodiscard]] std::vector<Ink> polygons_of(const Occluders& occluders, const Image& drawn, double zoom,
                                           Progress& progress);

} // namespace frusta
