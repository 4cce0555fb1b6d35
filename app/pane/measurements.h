#pragma once

#include "pane/sketch.h"
#include "scene/scene.h"

namespace frusta {

[[nodiscard]] Colour colour_of(const Measurement& measurement, const Palette& palette);

/// Each goes where its parts are drawn, and is left out if one of them is hidden or one of its points is cut away. One
/// that still lacks points gets no label. The sketch takes world coordinates.
void draw_measurements(Sketch& overlay, const Scene& scene, std::span<const Measurement> measurements);

} // namespace frusta
