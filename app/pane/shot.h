#pragma once

#include "draw/pane.h"
#include "scene/settings/entries.h"

namespace frusta {

/// The selection is left out: only the window shows that.
[[nodiscard]] std::vector<DrawnModel> drawn_models(const Scene& scene);

[[nodiscard]] Shot shot_of(const Scene& scene, const Pipeline& pipeline);

/// Through the scene's own camera, with what has been edited of the shader and the matrices.
[[nodiscard]] Shot camera_shot_of(const Scene& scene);

} // namespace frusta
