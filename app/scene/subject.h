#pragma once

#include "scene/scene.h"
#include "viewing/framing.h"

namespace frusta {

/// The shown parts of the scene's models in world coordinates, for framing. If none is shown, all count.
[[nodiscard]] Subject subject_of(const Scene& scene);

} // namespace frusta
