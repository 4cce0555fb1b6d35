#include "pane/shot.h"

namespace frusta {
namespace {

/// Nothing if the shading is no colour map, or lacks its reference.
std::optional<FieldQuery> field_shown_by(const Scene& scene) {
    const Shading shading = scene.look.shading;
    if (!is_colour_map(shading) || scene.models.empty()) return std::nullopt;
    if (shading != Shading::deviation)
        return FieldQuery{shading, shading == Shading::overhang ? scene.up_axis : UpAxis::y};
    if (!scene.has_reference()) return std::nullopt;
    return FieldQuery{.shading = shading, .matrix = model_matrix(scene.transforms), .reference = scene.reference->data};
}

} // namespace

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
              .field = field_shown_by(scene),
              .unit = unit_of(scene)};
    if (is_colour_map(shot.look.shading)) shot.look.shading = Shading::lit;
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
