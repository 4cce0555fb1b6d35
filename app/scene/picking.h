#pragma once

#include "mesh/pick.h"
#include "scene/scene.h"

namespace frusta {

struct ScenePick : Hit {
    std::shared_ptr<const Cut>
        cut; ///< set if the point is on a section's cap or outline, and then there is no triangle
};

/// What the scene shows at a window position when it is seen through `pipeline`. The hit's target is an index into
/// the scene's models.
[[nodiscard]] std::optional<ScenePick> pick_in_scene(const Scene& scene, const Pipeline& pipeline, dvec2 window,
                                                     double reach, bool snap);

/// The distance straight through the material from a picked point to the surface behind it. On a cap it is taken
/// across the cut, from the nearest point of the outline. Nothing if no surface is behind it.
[[nodiscard]] std::optional<Measurement> thickness_at(const Scene& scene, const ScenePick& picked);

} // namespace frusta
