#include "ui/inspecting.h"

#include "mesh/placing.h"
#include "render/annotations.h"
#include "render/guides.h"
#include "scene/defects.h"
#include "scene/subject.h"
#include "ui/widgets.h"

#include <algorithm>
#include <utility>

namespace frusta::ui {
namespace {

bool click_axis_indicator(App& app, const PanePointer& pointer) {
    if (!app.scene.look.axes || !pointer.hovered) return false;
    const Pane& pane = app.board.panes[PaneKind::camera].pane;
    const auto tips = axis_tips(pane.shots[0].pipeline, pane.overlay.ink);
    const dvec2 at = pointer.position * dvec2(pane.size) / dvec2(app.good.size);
    const auto tip = std::find_if(tips.rbegin(), tips.rend(),
                                  [&](const AxisTip& each) { return distance(each.position, at) <= each.radius + 2; });
    if (tip == tips.rend()) return false;
    ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    app.mouse_help = "Click to look along this axis";
    if (!pointer.clicked) return true;

    dvec3 toward_eye = unit_axis(tip->axis) * (tip->positive ? 1.0 : -1.0);
    if (dot(toward_eye, axes_of(app.good.view.camera).n) > 0.9999) toward_eye = -toward_eye;
    app.animate([&](Scene& scene) {
        scene.view.camera = {toward_eye, dvec3(0), usable_up(toward_eye, upright(scene.up_axis)[1])};
        fit(scene);
    });
    return true;
}

void measure_at(App& app, const ScenePick& picked) {
    std::vector<Measurement>& measurements = app.scene.measurements;
    if (app.tool == Tool::thickness) {
        const auto thickness = thickness_at(app.good, picked);
        if (!thickness) return app.tell("No surface lies behind that point, so it has no thickness");
        const Analysis* analysis = app.good.models[picked.target].data->analysis_if_ready();
        if (analysis != nullptr && !analysis->watertight)
            app.tell("This model is not closed, so that is the distance to the next surface, which may not be a wall");
        return measurements.push_back(*thickness);
    }
    app.pending.points.push_back(picked.point);
    if (app.pending.points.size() < points_needed(app.pending.kind)) return;
    measurements.push_back(app.pending);
    app.pending.points.clear();
}

void add_plane_handle(Sketch& sketch, Board::Entry& camera, const App& app, std::size_t i) {
    const dvec4 plane = app.good.clip_planes[i];
    const Extent extent = world_extent(app.good);
    const double size = length(dvec3(plane));
    const dvec3 normal = dvec3(plane) / size, u = perpendicular(normal), v = cross(normal, u);
    const dvec3 middle = extent.box.center() - normal * (dot(plane, dvec4(extent.box.center(), 1)) / size);
    const auto side = [&](dvec3 along) {
        return along * (0.55 * dot(abs(along), extent.box.size()) + extent.radius / 50);
    };
    const std::array corners{middle - side(u) - side(v), middle + side(u) - side(v), middle + side(u) + side(v),
                             middle - side(u) + side(v)};
    sketch.outline(corners, {faded(sketch.palette.accent, 0.7), 1});

    const dvec3 grip = sketch.project(middle + side(v)) ? middle + side(v) : middle;
    const auto at = sketch.project(grip);
    if (!at) return;
    const Pipeline& shown = camera.pane.shots[0].pipeline;
    const double pixel = pixel_size(shown, depth_of(shown, grip));
    // Pixels on the screen for a pixel's length along the normal. Seen face on, dragging up moves the plane away.
    dvec2 along =
        dvec2(transformed(viewport_matrix(shown.viewport) * shown.world_to_clip(), grip + normal * pixel) - *at);
    if (!(length(along) > 0.15)) along = {0, 1};
    for (const double sign : {-1.0, 1.0})
        sketch.drawing.arrow(*at, dvec2(*at) + normalize(along) * (sign * 26 * sketch.drawing.ink),
                             {sketch.palette.accent, 2});
    sketch.marker(grip, sketch.palette.accent);
    const dvec2 to_scene = dvec2(app.good.size) / dvec2(camera.pane.size);
    camera.handles.push_back({dvec2(*at) * to_scene, "the clip plane", [=](Scene& scene, dvec2 to) {
                                  if (i < scene.clip_planes.size())
                                      scene.clip_planes[i].w = plane.w - size * pixel *
                                                                             dot(to / to_scene - dvec2(*at), along) /
                                                                             dot(along, along);
                              }});
}

std::vector<Index> all_but(const SceneModel& entry) {
    std::vector<Index> others;
    for (Index part = 0; part < entry.model().parts.size(); ++part)
        if (!std::ranges::binary_search(entry.selected_parts, part)) others.push_back(part);
    return others;
}

} // namespace

void inspect_pointer(App& app, const PanePointer& pointer) {
    const bool measuring = app.tool != Tool::select;
    if (!pointer.hovered || pointer.held) app.hovered.reset();
    if (click_axis_indicator(app, pointer)) return app.hovered.reset();
    if (measuring && pointer.hovered)
        app.mouse_help = "Click a point to measure  ·  Ctrl+click does not snap  ·  Esc stops";

    const bool moved = std::exchange(app.hover_position, pointer.position) != pointer.position;
    const bool tracking = pointer.hovered && !pointer.held && moved && (measuring || app.side_tab == SideTab::measure);
    if (!pointer.clicked && !tracking) return;
    const bool free = ImGui::GetIO().KeyCtrl || app.tool == Tool::thickness;
    app.hovered = pick_in_scene(app.good, app.pipeline, pointer.pixel_center(),
                                points(free ? 3 : 9) * pointer.pixels_per_unit, !free);
    if (app.hovered) app.picked = app.hovered;
    if (!pointer.clicked) return;
    if (measuring && app.hovered) measure_at(app, *app.hovered);
    if (!measuring) select_part(app, app.hovered ? app.hovered->target : 0, app.hovered ? app.hovered->part : no_index);
    app.reveal_selection = true;
}

void draw_tool_marks(const App& app, Board::Entry& camera) {
    Sketch sketch(camera.pane.overlay, camera.pane.shots[0].pipeline, palette_on(app.good.look.background));
    if (app.panels)
        for (std::size_t i = 0; i < app.good.clip_planes.size(); ++i)
            add_plane_handle(sketch, camera, app, i);
    if (!app.pending.points.empty()) draw_measurement(sketch, app.pending, app.pipeline.model, {});
}

void choose_tool(App& app, Tool tool) {
    app.tool = tool == app.tool ? Tool::select : tool;
    app.pending = {tool == Tool::angle    ? MeasureKind::angle
                   : tool == Tool::radius ? MeasureKind::radius
                                          : MeasureKind::distance};
    if (app.tool == Tool::select) return;
    app.scene.pane = PaneKind::camera;
    app.side_tab = SideTab::measure;
}

void step_defect(App& app, int step) {
    const auto entry =
        std::ranges::find_if(app.scene.models, [](const SceneModel& each) { return each.defect != Defect::none; });
    const Analysis* analysis = entry == app.scene.models.end() ? nullptr : entry->data->analysis_if_ready();
    const std::size_t count = analysis == nullptr ? 0 : places_of(*analysis, entry->defect);
    if (count == 0) return app.tell("No defect is lit; click a count that is not zero in the Facts tab");
    entry->defect_place = static_cast<Index>(entry->defect_place ? (*entry->defect_place + count + step) % count
                                             : step > 0          ? 0
                                                                 : count - 1);

    const Box box =
        box_around(entry->data->marks(entry->defect, entry->defect_place)->model.bounds, app.pipeline.model);
    // Some of the surroundings stay in the picture, and the camera comes from the defect's side of the model.
    const Extent all = world_extent(app.good);
    const dvec3 room(std::max(0.7 * length(box.size()), all.radius / 25)), outward = box.center() - all.box.center();
    app.animate([&](Scene& scene) {
        Camera& camera = scene.view.camera;
        if (dot(outward, axes_of(app.good.view.camera).n) < 0.3 * length(outward) && length(outward) > all.radius / 100)
            camera = {outward, dvec3(0), usable_up(outward, upright(scene.up_axis)[1])};
        scene.view =
            fitted(scene.view, scene.viewport_rect().aspect(), subject_of({box.center() - room, box.center() + room}));
    });
}

void select_part(App& app, std::size_t model, Index part) {
    for (SceneModel& entry : app.scene.models)
        entry.selected_parts.clear();
    if (part != no_index) app.scene.models[model].selected_parts = family_of(app.scene.models[model].model(), part);
}

bool has_selection(const App& app) {
    return std::ranges::any_of(app.scene.models, [](const SceneModel& entry) { return !entry.selected_parts.empty(); });
}

void hide_selection(App& app) {
    for (SceneModel& entry : app.scene.models)
        set_hidden(entry, entry.selected_parts, true);
}

void isolate_selection(App& app) {
    for (SceneModel& entry : app.scene.models)
        entry.hidden_parts = all_but(entry);
}

void fit_selection(App& app) {
    Scene alone = app.good;
    for (SceneModel& entry : alone.models)
        entry.hidden_parts = all_but(entry);
    fit(alone);
    app.animate([&](Scene& scene) { scene.view = alone.view; });
}

void show_all_parts(App& app) {
    for (SceneModel& entry : app.scene.models)
        entry.hidden_parts.clear();
}

dvec4 middle_plane(const App& app, int axis) {
    const dvec3 toward_eye = axes_of(app.good.view.camera).n;
    const dvec3 normal = axis == 3 ? -toward_eye : unit_axis(axis) * (toward_eye[axis] > 0 ? -1.0 : 1.0);
    return dvec4(normal, -dot(normal, subject_of(app.good).extent.box.center())) + 0.0;
}

void add_clip_plane(App& app, int axis) {
    if (app.scene.clip_planes.size() >= most_clip_planes) return app.tell("Six planes are the most; remove one first");
    app.scene.clip_planes.push_back(middle_plane(app, axis));
    app.scene.pane = PaneKind::camera;
    app.side_tab = SideTab::section;
}

} // namespace frusta::ui
