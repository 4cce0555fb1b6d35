#pragma once

#include "scene/scene.h"
#include "viewing/framing.h"

namespace frusta {

/// The shown parts of the scene's models in world coordinates, for framing. If none is shown, all count.
[[nodiscard]] Subject subject_of(const Scene& scene);

/// Between which depths the models lie. It is quick, and for a large model may be a little short.
[[nodiscard]] DepthRange depths_of(const Scene& scene, const Pipeline& pipeline);

} // namespace frusta
