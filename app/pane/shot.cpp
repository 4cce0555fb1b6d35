#include "pane/shot.h"

#include "scene/fields.h"

namespace frusta {

std::vector<DrawnModel> drawn_models(const Scene& scene) {
    std::vector<DrawnModel> models;
    for (const SceneModel& entry : scene.models) {
        const Shape shape = entry.shown();
        models.push_back({.shape = shape,
                          .extent = shape.extent(),
                          .offsets = shape.offsets(),
                          .see_through_parts = entry.see_through_parts,
                          .part_colours = entry.part_colours,
                          .defect = entry.defect,
                          .defect_place = entry.defect_place});
    }
    return models;
}

Shot shot_of(const Scene& scene, const Pipeline& pipeline) {
    Shot shot{.models = drawn_models(scene),
              .look = scene.look,
              .clip_planes = scene.clip_planes,
              .pipeline = pipeline,
              .up_axis = scene.up_axis,
              .gaussians = shows_gaussians(scene),
              .field = field_shown_by(scene),
              .unit = unit_of(scene)};
    if (is_colour_map(shot.look.shading)) {
        shot.marks_limit = shot.look.colour_map == Colouring::automatic;
        shot.look.shading = Shading::lit;
    }
    if (shot.field) { // so that the colours stay near the legend's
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
    if (classroom.shader.runs()) shot.convention = scene.convention;
    // Outlines are found on the processor, which does not know where edited lines put things.
    if (classroom.edited() && shot.look.shading == Shading::outline) shot.look.shading = Shading::wireframe;
    return shot;
}

} // namespace frusta
