#include "pane/pane.h"

#include "scene/comparison.h"

namespace frusta {

Shot shot_of(const Scene& scene, const Pipeline& pipeline) {
    Shot shot{.models = scene.models,
              .look = scene.look,
              .clip_planes = scene.clip_planes,
              .pipeline = pipeline,
              .up_axis = scene.up_axis,
              .colour_map = colour_map_of(scene)};
    for (SceneModel& entry : shot.models) {
        entry.selected_parts.clear();
        shot.images_ready += entry.data->images_ready();
    }
    if (is_colour_map(shot.look.shading)) shot.look.shading = Shading::lit;
    if (shot.colour_map) { // so that the colours stay near the legend's
        shot.look.lighting = {"headlight"};
        shot.look.tone_map = ToneMap::none;
        shot.look.exposure = 0;
    }
    return shot;
}

Shot camera_shot_of(const Scene& scene) {
    const Classroom& classroom = scene.classroom;
    Shot shot = shot_of(scene, edited_pipeline_of(scene));
    if (classroom.edited()) shot.vertex_lines = classroom.shader.in_use();
    // Outlines are found on the processor, which does not know where edited lines put things.
    if (classroom.edited() && shot.look.shading == Shading::outline) shot.look.shading = Shading::wireframe;
    return shot;
}

} // namespace frusta
