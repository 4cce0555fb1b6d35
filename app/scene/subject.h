#pragma once

#include "draw/ground.h"
#include "scene/scene.h"
#include "viewing/framing.h"

namespace frusta {

/// The shown parts of the scene's models in world coordinates, for framing. If none is shown, all count.
[[nodiscard]] Subject subject_of(const Scene& scene);

/// Those with their box and their shadow, if the look has them. The camera must already face its way.
[[nodiscard]] Subject subject_to_fit(const Scene& scene);

/// Some thousands that outline the models, before the model matrix.
[[nodiscard]] std::vector<dvec3> sample_points(const Scene& scene);

/// Exactly around the models, before the model matrix.
[[nodiscard]] Box shown_box(const Scene& scene);

/// Nothing if the look has no shadow on it.
[[nodiscard]] std::optional<Ground> ground_of(const Scene& scene);

/// Between which depths the models lie. It is quick, and for a large model may be a little short.
[[nodiscard]] DepthRange depths_of(const Scene& scene, const Pipeline& pipeline);

} // namespace frusta
