#include "capture/trace_json.h"

namespace frusta {

Json trace_json(const Scene& scene, const Pipeline& pipeline, const std::vector<Trace>& traces) {
    Json points = Json::array();
    for (const Trace& t : traces)
        points.push_back({{"object", to_json(t.object)},
                          {"world", to_json(t.world)},
                          {"eye", to_json(t.eye)},
                          {"clip", to_json(t.clip)},
                          {"ndc", to_json(t.ndc)},
                          {"window", to_json(t.window)},
                          {"inside", t.inside}});
    const Camera& camera = scene.view.camera;
    return {{"model", to_json(pipeline.model)},
            {"view", to_json(pipeline.view)},
            {"projection", to_json(pipeline.projection)},
            {"viewport", to_json(pipeline.viewport)},
            {"eye", to_json(camera.eye)},
            {"center", to_json(camera.center)},
            {"up", to_json(camera.up)},
            {"api", to_json(scene.convention.api)},
            {"reversed_z", scene.convention.reversed_z},
            {"points", points}};
}

} // namespace frusta
