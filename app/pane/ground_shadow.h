#pragma once

#include "pane/shot.h"

namespace frusta {

/// For a soft shadow: a shot of the models from below the ground, and where the ground lies in the view. Nothing if
/// the camera is under the ground.
[[nodiscard]] std::optional<Film> ground_shadow(const Scene& scene, const Pipeline& pipeline);

} // namespace frusta
