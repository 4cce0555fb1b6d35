#include "lessons/slide.h"
#include "render/outside_view.h"
#include "scene/picking.h"
#include "ui/background.h"
#include "ui/inspecting.h"
#include "ui/panels.h"
#include "ui/widgets.h"

#include <algorithm>
#include <utility>

namespace frusta::ui {
namespace {

/// One pane in the window, with what the pointer is doing in it.
struct Cell {
    PaneKind kind;
    Area area;
    ivec2 size; ///< of its window coordinates
    PanePointer pointer;
};

std::optional<ScenePick> hit_under(const App& app, const Cell& cell, const Pipeline& pipeline, bool snap) {
    return pick_in_scene(app.good, pipeline, cell.pointer.pixel_center(),
                         points(snap ? 8 : 4) * cell.pointer.pixels_per_unit, snap);
}

void set_pivot(App& app, const Cell& cell, const Pipeline& pipeline, Camera& camera) {
    const auto hit = hit_under(app, cell, pipeline, false);
    if (!hit) return;
    camera.pivot = transformed(pipeline.model, hit->point);
    app.tell("The view now turns about the point you clicked");
}

/// True while a handle has the pointer.
bool drag_handle(App& app, const Cell& cell, const std::vector<Handle>& handles) {
    const PanePointer& pointer = cell.pointer;
    std::optional<Handle>& held = app.panes[cell.kind].held;
    if (!pointer.held) held.reset();
    const auto away = [&](const Handle& handle) { return distance(handle.position, pointer.position); };
    const auto nearest = std::ranges::min_element(handles, {}, away);
    if (!held && pointer.hovered && (!pointer.held || pointer.pressed) && nearest != handles.end() &&
        away(*nearest) < points(12) * pointer.pixels_per_unit) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
        app.mouse_help = "Drag to move " + nearest->name;
        if (pointer.pressed == ImGuiMouseButton_Left) {
            held = *nearest;
            held->position -= pointer.position; // from here on, the offset of the grip
        }
    } else if (held && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 1)) {
        held->move(app.scene, pointer.position + held->position);
        app.eye_last_seen = app.scene.view.camera.eye;
        app.transition.reset();
    }
    return held.has_value();
}

void steer_camera(App& app, const Cell& cell) {
    Trackball& trackball = app.panes[PaneKind::camera].trackball;
    if (cell.pointer.double_clicked && app.tool == Tool::select)
        set_pivot(app, cell, app.pipeline, app.scene.view.camera);
    if (!trackball.steer(app.scene.view, app.pipeline, cell.pointer, app.input.modifiers)) return;
    app.transition.reset();
    if (const auto from = trackball.rotating_from(); from && app.scene.classroom.figure == "trackball") {
        const Rect viewport = app.pipeline.viewport;
        const auto keep = [&](const std::string& name, dvec2 position) {
            const dvec2 radii = (2.0 * (position - dvec2(viewport.origin())) - dvec2(viewport.size())) /
                                (1.0 * std::min(viewport.width, viewport.height));
            app.scene.classroom.knobs[name + ".x"] = radii.x;
            app.scene.classroom.knobs[name + ".y"] = radii.y;
        };
        keep("from", *from);
        keep("to", cell.pointer.position);
    }
}

void interact(App& app, const Cell& cell) {
    const PanePointer& pointer = cell.pointer;
    const bool classroom = app.scene.pane != PaneKind::camera;
    if (pointer.hovered && cell.kind != PaneKind::figure)
        app.mouse_help = std::string("Drag to rotate  ·  Shift+drag to pan  ·  Wheel to zoom  ·  ") +
                         (classroom ? "Click a point to trace it" : "Double click sets the pivot");
    const Board::Entry& last = app.board.panes[cell.kind];
    if (drag_handle(app, cell, last.handles) || !app.camera_problem.empty() || last.pane.shots.empty()) return;

    Classroom& room = app.scene.classroom;
    Trackball& trackball = app.panes[cell.kind].trackball;
    const Pipeline& seen = cell.kind == PaneKind::camera ? app.pipeline : last.pane.shots[0].pipeline;
    if (cell.kind == PaneKind::camera) steer_camera(app, cell);
    if (!classroom) inspect_pointer(app, pointer);
    if (cell.kind == PaneKind::clip)
        trackball.steer(room.clip_observer, clip_observer_pipeline(app.good, cell.size), pointer, app.input.modifiers);
    if (cell.kind == PaneKind::world && room.observer) {
        if (pointer.double_clicked) set_pivot(app, cell, seen, room.observer->camera);
        trackball.steer(*room.observer, seen, pointer, app.input.modifiers);
    }
    if (classroom && pointer.clicked && cell.kind != PaneKind::figure) {
        const auto hit = hit_under(app, cell, seen, true);
        room.traced = hit ? std::optional(hit->point) : std::nullopt;
    }
}

/// The world view keeps one standpoint while sliders move, but backs away rather than lose the eye.
void place_observer(App& app, ivec2 cell) {
    if (!app.camera_problem.empty()) return;
    std::optional<View>& observer = app.scene.classroom.observer;
    const dvec3 eye = app.scene.view.camera.eye;
    if (!observer)
        observer = observer_of(app.scene, cell);
    else if (eye != app.eye_last_seen && !app.transition)
        observer = keeping_eye_in_sight(app.scene, cell);
    app.eye_last_seen = eye;
}

/// Drawn over the pane's picture, so that moving the pointer does not redraw the model.
void draw_hover_mark(const App& app, const Cell& cell) {
    if (!app.hovered || (app.tool == Tool::select && app.side_tab != SideTab::measure)) return;
    const auto window = trace(app.pipeline, {app.hovered->point, 1}).window;
    if (!window) return;
    const dvec2 at = cell.area.position + dvec2(window->x, cell.size.y - window->y) / cell.pointer.pixels_per_unit;
    const Palette palette = palette_on(app.good.look.background);
    for (const auto& [colour, width] : {std::pair(palette.paper, 4.0F), {palette.gold, 2.0F}})
        ImGui::GetWindowDrawList()->AddCircle(im(at), points(app.hovered->on_vertex ? 7 : 3), packed(colour), 0,
                                              points(width));
}

void compose(App& app, ivec2 cell, double density) {
    Scene scene = app.shown();
    scene.look.transparent = false;
    leave_out_unready(scene);
    const double ink = std::max<double>(ink_for(cell), points(1) * density);
    if (scene.pane == PaneKind::camera) {
        app.board = {};
        app.board.panes[PaneKind::camera].pane =
            lone_camera_pane(resized(scene, scene.fixed_size ? fitted_size(scene.size, cell) : cell), ink);
        draw_tool_marks(app, app.board.panes[PaneKind::camera]);
    } else {
        app.board = titled_board(scene, cell, ink);
    }
    if (Pane& pane = app.board.panes[PaneKind::camera].pane;
        app.panes[PaneKind::camera].trackball.dragging() && scene.view.camera.pivot) {
        const Palette palette = palette_on(scene.look.background);
        Sketch(pane.overlay, pane.shots[0].pipeline, palette).marker(*scene.view.camera.pivot, palette.accent);
    }
}

} // namespace

void draw_panes(App& app, Area area) {
    const double density = ImGui::GetIO().DisplayFramebufferScale.x;
    const std::vector<PaneKind> kinds = shown_panes(app.scene);
    const ivec2 pixels = max(round(area.size * density), 1.0), cell = cell_size(pixels, kinds.size());
    app.camera_pane_size = cell;
    if (!app.scene.fixed_size) app.scene = resized(app.scene, cell);
    if (std::exchange(app.refit, false)) {
        app.animate(fit);
        app.initial.view = app.scene.view;
    }
    if (app.scene.pane != PaneKind::camera) app.scene.classroom.slide_size = pixels;
    app.check_camera();
    if (std::ranges::count(kinds, PaneKind::world) > 0) place_observer(app, cell);

    std::vector<Cell> cells;
    for (const PaneKind kind : kinds) {
        const bool camera = kind == PaneKind::camera;
        const ivec2 shown = camera && app.good.fixed_size ? fitted_size(app.good.size, cell) : cell;
        const ivec2 corner = ivec2(cells.size() * (cell.x + pane_gap), 0) + (cell - shown) / 2;
        Cell& each = cells.emplace_back(kind, Area{area.position + dvec2(corner) / density, dvec2(shown) / density},
                                        camera ? app.good.size : cell);
        each.pointer = app.panes[kind].view.interact(app, name_of(kind), each.area, each.size);
        interact(app, each);
    }
    app.check_camera();
    app.attempt([&] { compose(app, cell, density); });
    for (const Cell& each : cells)
        app.panes[each.kind].view.show(app, app.board.panes[each.kind].pane, each.area);
    if (app.scene.pane != PaneKind::camera) return;
    draw_hover_mark(app, cells[0]);
    if (app.panels && app.side_tab == SideTab::capture) draw_crop_frame(app, cells[0].area);
}

} // namespace frusta::ui
