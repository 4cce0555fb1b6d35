#include "pane/shot.h"

#include "scene/fields.h"

namespace frusta {

std::vector<DrawnModel> drawn_models(const Scene& scene) {
    std::vector<DrawnModel> models;
    for (const SceneModel& entry : scene.models) {
        const Shape shape = entry.shown();
        const std::size_t before = models.empty() ? 0 : models.back().parts_before + models.back().model().parts.size();
        models.push_back({.shape = shape,
                          .extent = shown_extent(entry, scene.look),
                          .offsets = shape.offsets(),
                          .see_through_parts = entry.see_through_parts,
                          .part_colours = entry.part_colours,
                          .defect = entry.defect,
                          .defect_place = entry.defect_place,
                          .part_materials = entry.part_materials,
                          .parts_before = before});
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
    const bool staged =
        scene.look.key_light || scene.look.cast_shadows ||
        std::ranges::any_of(scene.models, [&](const SceneModel& entry) {
            return entry.look.over(scene.look).material != MaterialName::own || !entry.part_materials.empty();
        });
    if (shot.field && !staged) { // so that the colours stay near the legend's
        shot.look.lighting = {"headlight"};
        shot.look.tone_map = ToneMap::none;
        shot.look.exposure = 0;
    }
    for (std::size_t i = 0; i < scene.models.size(); ++i) {
        Look own = scene.models[i].look.over(shot.look);
        if (is_colour_map(own.shading)) own.shading = Shading::lit;
        if (own != shot.look) shot.models[i].look = own;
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
