#include "render/camera_pane.h"

#include "render/guides.h"

namespace frusta {

Pane camera_pane(const Scene& scene, double ink) {
    const Pipeline pipeline = pipeline_of(scene);
    const Palette palette = palette_on(scene.look.background);
    Pane pane = blank_pane(scene.size, scene.look, ink);
    pane.shots = {shot_of(scene, pipeline)};

    Sketch guides(pane.guides, pipeline, palette);
    if (scene.look.grid) draw_grid(guides, world_extent(scene), scene.up_axis, true);
    if (scene.look.axes) draw_axis_indicator(pane.overlay, pipeline, palette);
    if (scene.look.axes && pipeline.parallel) draw_scale_bar(pane.overlay, pipeline, palette, "");
    return pane;
}

} // namespace frusta
