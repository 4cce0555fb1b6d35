#include "render/camera_pane.h"
#include "render/sketch.h"
#include "scene/picking.h"
#include "ui/panels.h"
#include "ui/widgets.h"

namespace frusta::ui {
namespace {

/// The largest rectangle of a picture's shape in the middle of an area.
Area letterboxed(Area area, ivec2 picture) {
    const dvec2 size = max(round(dvec2(picture) * std::min(area.size.x / picture.x, area.size.y / picture.y)), 1.0);
    return {area.position + floor((area.size - size) / 2.0), size};
}

void set_pivot(App& app, const PanePointer& pointer) {
    const auto hit =
        pick_in_scene(app.good, app.pipeline, pointer.pixel_center(), points(4) * pointer.pixels_per_unit, false);
    if (!hit) return;
    app.scene.view.camera.pivot = transformed(app.pipeline.model, hit->point);
    app.tell("The view now turns about the point you clicked");
}

} // namespace

void draw_camera_view(App& app, Area area) {
    const double density = ImGui::GetIO().DisplayFramebufferScale.x;
    app.camera_pane_size = max(round(area.size * density), 1.0);
    if (app.scene.fixed_size)
        area = letterboxed(area, app.scene.size);
    else
        app.scene = resized(app.scene, app.camera_pane_size);
    app.check_camera();

    const PanePointer pointer = app.camera_view.interact(app, "camera", area, app.good.size);
    if (pointer.hovered)
        app.mouse_help = "Drag to rotate  ·  Shift+drag to pan  ·  Wheel to zoom  ·  Double click sets the pivot";
    if (app.camera_problem.empty()) {
        if (pointer.double_clicked) set_pivot(app, pointer);
        if (app.trackball.steer(app.scene.view, app.pipeline, pointer, app.input.modifiers)) app.transition.reset();
        app.check_camera();
    }

    Scene scene = resized(app.shown(), max(round(area.size * density), 1.0));
    scene.look.transparent = false;
    Pane pane = camera_pane(scene, std::max<double>(ink_for(scene.size), points(1) * density));
    if (pointer.held && scene.view.camera.pivot) {
        const Palette palette = palette_on(scene.look.background);
        Sketch(pane.overlay, pane.shots[0].pipeline, palette).marker(*scene.view.camera.pivot, palette.accent);
    }
    app.camera_view.show(app, pane, area);
}

} // namespace frusta::ui
