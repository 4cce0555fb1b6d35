#include "scene/picking.h"

namespace frusta {

std::optional<Hit> pick_in_scene(const Scene& scene, const Pipeline& pipeline, dvec2 window, double reach, bool snap) {
    std::vector<PickTarget> targets;
    targets.reserve(scene.models.size());
    for (const SceneModel& entry : scene.models)
        targets.push_back({&entry.model(), entry.hidden_parts});
    return pick(targets, {pipeline, window, scene.clip_planes, reach, snap, scene.look.cull_back_faces});
}

} // namespace frusta
