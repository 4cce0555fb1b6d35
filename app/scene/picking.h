#pragma once

#include "mesh/pick.h"
#include "scene/scene.h"

namespace frusta {

/// What the scene shows at a window position when it is seen through `pipeline`. The hit's target is an index into
/// the scene's models.
[[nodiscard]] std::optional<Hit> pick_in_scene(const Scene& scene, const Pipeline& pipeline, dvec2 window, double reach,
                                               bool snap);

} // namespace frusta
