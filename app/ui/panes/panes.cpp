#include "ui/panes/panes.h"

#include "analysis/picking/scene_pick.h"
#include "lessons/slides/slide.h"
#include "pane/guides.h"
#include "pane/outside_view.h"
#include "pane/panels.h"
#include "scene/panels.h"
#include "ui/widgets/widgets.h"

#include <algorithm>
#include <utility>

namespace frusta::ui {
namespace {

std::optional<ScenePick> hit_under(const Workspace& ui, const PanePointer& pointer, const Pipeline& pipeline,
                                   bool snap) {
    return pick_in_scene(ui.good(), pipeline, pointer.pixel_center(), points(snap ? 8 : 4) * pointer.pixels_per_unit,
                         snap);
}

/// An edit that brings back what a click may change: the selection and the traced point.
Edit choice_in(const Scene& before) {
    return [before](Scene& scene) {
        scene.classroom.traced = before.classroom.traced;
        for (std::size_t i = 0; i < std::min(scene.models.size(), before.models.size()); ++i)
            if (scene.models[i].data == before.models[i].data)
                scene.models[i].selected_parts = before.models[i].selected_parts;
    };
}

/// The point that a double click has chosen, in world coordinates.
std::optional<dvec3> new_pivot(Workspace& ui, const PanePointer& pointer, const Pipeline& pipeline) {
    const auto hit = pointer.double_clicked ? hit_under(ui, pointer, pipeline, false) : std::nullopt;
    if (!hit) return std::nullopt;
    ui.tell("The view now turns about the point you clicked");
    return transformed(pipeline.model, hit->point);
}

std::optional<dvec3> fixed_up(const Workspace& ui) {
    return ui.preferences.orbit == Orbit::upright ? std::optional(upright(ui.scene().up_axis)[1]) : std::nullopt;
}

/// The checks that stand for transparency. They lie as far back as can be, so the models cover them.
void draw_checks(Pane& pane, const Palette& palette) {
    const double side = std::round(14 * pane.guides.pixel_ratio);
    const Colour colour = faded(palette.text, 0.13);
    for (int y = 0; y * side < pane.size.y; ++y)
        for (int x = y % 2; x * side < pane.size.x; x += 2) {
            const auto at = [&](int right, int up) { return dvec3((x + right) * side, (y + up) * side, 1); };
            pane.guides.marks.emplace_back(Fill{{at(0, 0), at(1, 0), at(1, 1)}, {colour, colour, colour}});
            pane.guides.marks.emplace_back(Fill{{at(0, 0), at(1, 1), at(0, 1)}, {colour, colour, colour}});
        }
}

/// True while the pointer is over one of its tips.
bool click_axis_indicator(Workspace& ui, const PanePointer& pointer) {
    if (!ui.scene().look.axes || !pointer.hovered) return false;
    const Pane& pane = ui.composition.panes[PaneKind::camera].pane;
    const auto tips = axis_tips(pane.shots.at(0).pipeline, pane.overlay.pixel_ratio);
    const dvec2 at = pointer.position * dvec2(pane.size) / dvec2(ui.good().size);
    const auto tip = std::find_if(tips.rbegin(), tips.rend(),
                                  [&](const AxisTip& each) { return distance(each.position, at) <= each.radius + 2; });
    if (tip == tips.rend()) return false;
    ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    ui.pointing.help = "Click to look along this axis";
    if (!pointer.clicked) return true;

    dvec3 toward_eye = unit_axis(tip->axis) * (tip->positive ? 1.0 : -1.0);
    if (dot(toward_eye, axes_of(ui.good().view.camera).n) > 0.9999) toward_eye = -toward_eye;
    ui.animate([toward_eye](Scene& scene) {
        scene.view.camera = {toward_eye, dvec3(0), usable_up(toward_eye, upright(scene.up_axis)[1])};
        fit(scene);
    });
    return true;
}

} // namespace

Panes::Panes(Workspace& workspace, PaneTools tools) : ui(workspace), tools_(std::move(tools)) {
    ui.on_open.emplace_back([this] {
        last_seen_ = arrangement_of(ui.scene());
        before_click_ = {};
        for (auto& [kind, state] : states_)
            state.held.reset();
    });
    ui.on_new_context.emplace_back([this] {
        states_.clear();
        figure_views_.clear();
    });
}

/// True while a handle has the pointer.
bool Panes::drag_handle(const Cell& cell, const std::vector<Handle>& handles) {
    const PanePointer& pointer = cell.pointer;
    std::optional<Handle>& held = states_[cell.kind].held;
    if (!pointer.held) held.reset();
    const auto away = [&](const Handle& handle) { return distance(handle.position, pointer.position); };
    const auto nearest = std::ranges::min_element(handles, {}, away);
    if (!held && pointer.hovered && (!pointer.held || pointer.pressed) && nearest != handles.end() &&
        away(*nearest) < points(12) * pointer.pixels_per_unit) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
        ui.pointing.help = "Drag to move " + nearest->name;
        if (pointer.pressed == ImGuiMouseButton_Left) {
            held = *nearest;
            held->position -= pointer.position; // from here on, the offset of the grip
        }
    } else if (held && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 1)) {
        ui.edit([&](Scene& scene) { held->move(scene, pointer.position + held->position); });
        last_seen_ = arrangement_of(ui.scene());
        ui.stop_moving();
    }
    return held.has_value();
}

void Panes::steer_camera(const Cell& cell) {
    Trackball& trackball = states_[PaneKind::camera].trackball;
    if (const auto pivot = new_pivot(ui, cell.pointer, ui.pipeline()))
        ui.edit([&](Scene& scene) { scene.view.camera.pivot = pivot; });
    const auto view = trackball.steer(ui.scene().view, ui.pipeline(), cell.pointer, ui.input.modifiers,
                                      // A lesson that follows the rotation is about the trackball.
                                      ui.composition.follow_rotation ? std::nullopt : fixed_up(ui), &ui.good());
    if (!view) return;
    ui.stop_moving();
    ui.edit([&](Scene& scene) {
        scene.view = *view;
        if (const auto from = trackball.rotating_from(); from && ui.composition.follow_rotation)
            ui.composition.follow_rotation(scene, *from, cell.pointer.position);
    });
}

/// The panels share a camera, so the pointer acts in each as it would in the first.
void Panes::enter_panel(PanePointer& pointer) {
    const PanelLayout layout = panel_layout(ui.good());
    if (!pointer.held || pointer.pressed)
        panel_offset_ =
            floor((pointer.position - dvec2(layout.corner_of(0))) / dvec2(layout.cell)) * dvec2(layout.cell);
    pointer.position -= panel_offset_;
}

void Panes::interact(Cell& cell) {
    PanePointer& pointer = cell.pointer;
    if (ui.good().has_panels()) enter_panel(pointer);
    if (pointer.hovered) last_pointed_ = cell.kind;
    if (pointer.wheel != 0 || pointer.slid != dvec2(0)) wheel_rest_time_ = clock_time() + 0.25;
    if (pointer.hovered && cell.kind != PaneKind::figure)
        ui.pointing.help = std::string("Drag to rotate  ·  Shift+drag to pan  ·  Wheel to zoom  ·  ") +
                           (ui.in_classroom() ? "Click a point to trace it" : "Double click sets the pivot");
    const Composition::Entry& last = ui.composition.panes[cell.kind];
    if (drag_handle(cell, last.handles) || !ui.document.camera_problem().empty() || last.pane.shots.empty()) return;

    if (pointer.pressed) doubled_ = false;
    if (doubled_) pointer.clicked = false;
    if (pointer.pressed && !pointer.double_clicked) before_click_ = choice_in(ui.scene());
    if (!ui.in_classroom() && !ui.good().has_panels()) {
        if (click_axis_indicator(ui, pointer)) pointer.hovered = pointer.clicked = false;
        tools_.point(pointer);
    }
    if (pointer.double_clicked) {
        // Its first click could not be told from a single one, and is taken back.
        doubled_ = true;
        if (before_click_) ui.edit(before_click_);
    }
    const Classroom& room = ui.scene().classroom;
    Trackball& trackball = states_[cell.kind].trackball;
    const Pipeline seen = cell.kind == PaneKind::camera ? ui.pipeline() : last.pane.shots[0].pipeline;
    if (cell.kind == PaneKind::camera) steer_camera(cell);
    if (cell.kind == PaneKind::clip)
        if (const auto view = trackball.steer(room.clip_observer, clip_observer_pipeline(ui.good(), cell.size), pointer,
                                              ui.input.modifiers))
            ui.edit([&](Scene& scene) { scene.classroom.clip_observer = *view; });
    if (cell.kind == PaneKind::world && room.observer) {
        if (const auto pivot = new_pivot(ui, pointer, seen))
            ui.edit([&](Scene& scene) { scene.classroom.observer->camera.pivot = pivot; });
        if (const auto view =
                trackball.steer(*room.observer, seen, pointer, ui.input.modifiers, fixed_up(ui), &ui.good()))
            ui.edit([&](Scene& scene) { scene.classroom.observer = view; });
    }
    // Picking follows the calls, so it would miss what an edited shader or matrix draws.
    if (cell.kind == PaneKind::camera && room.edited()) {
        if (pointer.clicked)
            ui.tell("While the shader or a matrix is edited, click in the world view to trace a point");
    } else if (ui.in_classroom() && pointer.clicked && cell.kind != PaneKind::figure) {
        const auto hit = hit_under(ui, pointer, seen, true);
        ui.edit([&](Scene& scene) { scene.classroom.traced = hit ? std::optional(hit->point) : std::nullopt; });
    }
}

/// The world view keeps one standpoint while sliders move, but backs away rather than lose the eye. Until the user
/// moves it, it also keeps the whole viewing volume in sight, and follows the pane's shape and jumps of the camera.
void Panes::place_observer(ivec2 cell) {
    if (!ui.document.camera_problem().empty() || states_[PaneKind::world].held) return;
    const Scene& scene = ui.scene();
    std::optional<View> observer = scene.classroom.observer;
    const bool automatic = placed_ == observer, at_rest = !ImGui::IsAnyMouseDown() && clock_time() >= wheel_rest_time_;
    const Arrangement before = std::exchange(last_seen_, arrangement_of(scene));
    const bool changed = before != last_seen_, reshaped = std::exchange(placed_for_, cell) != cell;
    if (!observer || (automatic && (reshaped || (changed && ui.moving() && scene.classroom.lesson.empty())))) {
        Scene unplaced = scene;
        unplaced.classroom.observer.reset();
        observer = placed_ = observer_of(unplaced, cell);
    } else if (automatic && changed) {
        observer = placed_ = backed_away(scene, cell, true);
    } else if (!automatic && before.view.camera.eye != scene.view.camera.eye && !ui.moving()) {
        observer = backed_away(scene, cell, false);
    }
    // It comes nearer again only once the hand has let go, and if that is worth it.
    may_close_in_ = automatic && (may_close_in_ || changed);
    if (at_rest && std::exchange(may_close_in_, false)) {
        const View close = refitted(*observer, scene, cell);
        if (close.camera.distance() < 0.75 * observer->camera.distance()) {
            ui.move_from(ui.shown(), 0.4);
            observer = placed_ = close;
        }
    }
    ui.layout.observer_is_automatic = placed_ == observer;
    ui.edit([&](Scene& changed_scene) { changed_scene.classroom.observer = observer; });
}

void Panes::compose(const PaneSizes& sizes, double density) {
    const ivec2 cell = sizes.of(PaneKind::camera);
    Scene scene = on_its_ground(ui.shown());
    tools_.preview(scene);
    const bool transparent = std::exchange(scene.look.transparent, false);
    if (transparent) scene.look.show_environment = false;

    const double pixel_ratio = std::max<double>(pixel_ratio_for(sizes.usual), points(1) * density);
    ui.composition = ui.in_classroom() ? titled_classroom(scene, sizes, pixel_ratio) : Composition();
    Composition::Entry& camera = ui.composition.panes[PaneKind::camera];
    figure_.reset();
    if (!ui.in_classroom()) {
        const Scene sized = resized(scene, scene.fixed_size ? fitted_size(scene.size, cell) : cell);
        if (is_figure(sized)) figure_ = figure_of(sized, pixel_ratio);
        camera.pane = figure_ ? figure_->panes[0].pane : lone_camera_pane(sized, pixel_ratio);
    }
    const Palette palette = palette_on(scene.look.background);
    Sketch sketch(camera.pane.overlay, camera.pane.shots[0].pipeline, palette);
    if (transparent && !scene.has_panels()) draw_checks(camera.pane, palette);
    if (!ui.in_classroom()) tools_.mark(sketch, camera);
    for (std::size_t i = 0; i < scene.models.size() && !ui.in_classroom() && !scene.has_panels(); ++i)
        camera.pane.shots[0].models[i].selected_parts = scene.models[i].selected_parts;
    if (states_[PaneKind::camera].trackball.dragging() && scene.view.camera.pivot)
        sketch.marker(*scene.view.camera.pivot, palette.accent);
}

void Panes::show_figure(Area area, bool in_motion) {
    ImGui::GetWindowDrawList()->AddRectFilled(im(area.position), im(area.position + area.size),
                                              packed(Colour(figure_->look.background) / 255.0F));
    figure_->panes[0].pane = ui.composition.panes[PaneKind::camera].pane;
    figure_views_.resize(figure_->panes.size() - 1);
    const dvec2 scale = area.size / dvec2(figure_->size);
    for (std::size_t i = 0; i < figure_->panes.size(); ++i) {
        const auto& [corner, pane] = figure_->panes[i];
        const Area own{area.position + scale * dvec2(corner.x, figure_->size.y - corner.y - pane.size.y),
                       scale * dvec2(pane.size)};
        (i == 0 ? states_[PaneKind::camera].view : figure_views_[i - 1]).show(ui, pane, own, in_motion);
    }
}

void Panes::follow_window(ivec2 pixels, ivec2 cell) {
    ui.layout.pane_size = cell;
    ui.edit([=](Scene& scene) {
        if (!scene.fixed_size) scene = resized(scene, cell);
        if (scene.pane != PaneKind::camera) scene.classroom.slide_size = pixels;
    });
    if (!std::exchange(ui.layout.refit, false)) return;
    ui.animate(fit);
    ui.document.take_view_as_initial();
}

std::vector<Rect> Panes::divide(Area area, ivec2 pixels, std::size_t count) {
    const int axis = pixels.y > pixels.x ? 1 : 0, length = pixels[axis];
    std::vector<int> starts{0};
    bool even = true;
    for (std::size_t i = 1; i < count; ++i) {
        const double usual = 1.0 * cell_corner(pixels, count, i)[axis] / length,
                     share = dividers_[count][i - 1].share(usual);
        starts.push_back(static_cast<int>(std::lround(share * length)));
        even = even && share == usual;
    }
    starts.push_back(length + pane_gap);
    std::vector<Rect> rects;
    for (std::size_t i = 0; i < count; ++i) {
        ivec2 corner(0), size = cell_size(pixels, count);
        corner[axis] = starts[i];
        if (!even) size[axis] = std::max(starts[i + 1] - starts[i] - pane_gap, 1);
        rects.push_back({corner.x, corner.y, size.x, size.y});
        if (i > 0)
            dividers_[count][i - 1].draw(ui, std::array{"first divider", "second divider", "third divider"}[i - 1],
                                         area, axis, 1.0 * starts[i] / length,
                                         dvec2(starts[i - 1], starts[i + 1]) / (1.0 * length) + dvec2(0.1, -0.1));
    }
    return rects;
}

void Panes::toggle_filling() {
    const std::vector<PaneKind> kinds = shown_panes(ui.scene());
    if (std::exchange(ui.layout.filling, {})) return;
    ui.layout.filling = std::ranges::count(kinds, last_pointed_) > 0 ? last_pointed_ : kinds[0];
}

void Panes::draw(Area area) {
    const double density = ImGui::GetIO().DisplayFramebufferScale.x;
    std::vector<PaneKind> kinds = shown_panes(ui.scene());
    std::optional<PaneKind>& filling = ui.layout.filling;
    if (kinds.size() < 2 || std::ranges::count(kinds, filling) == 0) filling.reset();
    if (filling) kinds = {*filling};
    const ivec2 pixels = max(round(area.size * density), 1.0);
    const std::vector<Rect> rects = divide(area, pixels, kinds.size());
    PaneSizes sizes(cell_size(pixels, kinds.size()));
    for (std::size_t i = 0; i < kinds.size(); ++i)
        sizes.own[kinds[i]] = rects[i].size();
    ui.attempt([&] {
        follow_window(pixels, sizes.of(PaneKind::camera));
        if (std::ranges::count(kinds, PaneKind::world) > 0) place_observer(sizes.of(PaneKind::world));
    });

    std::vector<Cell> cells;
    for (const PaneKind kind : kinds) {
        const bool camera = kind == PaneKind::camera;
        const ivec2 cell = sizes.of(kind);
        const ivec2 shown = camera && ui.good().fixed_size ? fitted_size(ui.good().size, cell) : cell;
        const ivec2 corner = rects[cells.size()].origin() + (cell - shown) / 2;
        Cell& each = cells.emplace_back(Cell{
            kind, {area.position + dvec2(corner) / density, dvec2(shown) / density}, camera ? ui.good().size : cell});
        each.pointer = states_[kind].view.interact(ui, name_of(kind), each.area, each.size);
        ui.attempt([&] { interact(each); });
    }
    ui.attempt([&] { compose(sizes, density); });
    const bool in_motion = ui.playing || ui.moving() || ImGui::IsAnyMouseDown() || clock_time() < wheel_rest_time_;
    for (const Cell& each : cells)
        figure_ ? show_figure(each.area, in_motion)
                : states_[each.kind].view.show(ui, ui.composition.panes[each.kind].pane, each.area, in_motion);
    if (!figure_) figure_views_.clear();
    if (!ui.in_classroom()) tools_.overlay(cells[0].area);
}

void Panes::work_in_background() {
    background_.work(ui);
}

} // namespace frusta::ui
