#pragma once

#include "draw/pane.h"
#include "scene/scene.h"

namespace frusta {

/// Whether the camera's picture is made of several panes: it has panels, or insets.
[[nodiscard]] bool is_figure(const Scene& scene);

/// The first pane is the first model's panel, or the whole view. `pixel_ratio` is for a figure without panels.
[[nodiscard]] Picture figure_of(const Scene& scene, double pixel_ratio);

} // namespace frusta
