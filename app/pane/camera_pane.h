#pragma once

#include "pane/shot.h"

namespace frusta {

/// What the scene's camera sees, at the scene's size. Throws if the camera is impossible.
[[nodiscard]] Pane camera_pane(const Scene& scene, double pixel_ratio);

} // namespace frusta
