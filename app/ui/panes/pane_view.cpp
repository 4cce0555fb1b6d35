#include "ui/panes/pane_view.h"

#include "analysis/picking/scene_pick.h"
#include "prepare/prepare.h"
#include "ui/platform/wake.h"
#include "ui/widgets/widgets.h"
#include "viewing/trackball.h"

#include <GLFW/glfw3.h>

#include <utility>

namespace frusta::ui {

namespace {

View wheeled(const View& view, const Pipeline& pipeline, const PanePointer& pointer, bool through, const Scene* scene) {
    constexpr double pixels_a_notch = 40, radii_a_notch = 0.1;
    const double factor = zoom_factor(-pixels_a_notch * pointer.wheel);
    if (scene == nullptr) return zoomed(view, pipeline, factor, pointer.position);
    const Extent extent = world_extent(*scene);
    if (through && !pipeline.parallel)
        return flown(view, pipeline, radii_a_notch * extent.radius * pointer.wheel, pointer.position);

    // A surface that near has cut away is still in the eye's way.
    View uncut = view;
    if (!pipeline.parallel) set_near_keeping_angle(uncut.projection, std::nullopt);
    if (!pipeline.parallel) uncut.projection.far_distance.reset();
    const Pipeline seen = make_pipeline(pipeline.model, uncut, pipeline.viewport, extent);
    const auto hit = pick_in_scene(*scene, seen, pointer.pixel_center(), points(4) * pointer.pixels_per_unit, false);
    if (!hit) return zoomed(view, pipeline, factor, pointer.position);
    return closed_in_on(view, seen, factor, pointer.pixel_center(),
                        depth_of(seen, transformed(seen.model, hit->point)));
}

} // namespace

PanePointer PaneView::interact(const Workspace& ui, const char* id, Area area, ivec2 size) {
    const ImGuiIO& io = ImGui::GetIO();
    ImGui::SetCursorScreenPos(im(area.position));
    ImGui::InvisibleButton(id, im(max(area.size, 1.0)),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                               ImGuiButtonFlags_MouseButtonMiddle);
    const dvec2 share = (vec(io.MousePos) - area.position) / max(area.size, 1.0);
    name_item(std::string(id) + " pane");
    PanePointer pointer{.position = dvec2(share.x, 1 - share.y) * dvec2(size), .hovered = ImGui::IsItemHovered()};
    pointer.held = ImGui::IsItemActive() && ImGui::IsMousePosValid();
    pointer.pixels_per_unit = size.y / std::max(area.size.y, 1.0);
    for (int button = 0; button < 3; ++button)
        if (ImGui::IsItemActivated() && ImGui::IsMouseClicked(button)) pointer.pressed = button;
    moved_ = !pointer.pressed && (moved_ || ImGui::IsMouseDragging(ImGuiMouseButton_Left, drag_threshold()) ||
                                  ImGui::IsMouseDragging(ImGuiMouseButton_Right, drag_threshold()));
    pointer.clicked = ImGui::IsItemDeactivated() && ImGui::IsMouseReleased(ImGuiMouseButton_Left) && !moved_;
    pointer.right_clicked = ImGui::IsItemDeactivated() && ImGui::IsMouseReleased(ImGuiMouseButton_Right) && !moved_;
    pointer.double_clicked = pointer.pressed && ui.input.double_click;
    // macOS makes the wheel a sideways one while Shift is held.
    if (pointer.hovered && !pointer.held)
        pointer.wheel = io.MouseWheel + (on_macos && io.KeyShift ? io.MouseWheelH : 0);
    if (pointer.hovered) pointer.slid = ui.input.slid * dvec2(1, -1) * pointer.pixels_per_unit;
    return pointer;
}

void PaneView::show(Workspace& ui, const Pane& pane, Area area, bool in_motion) {
    if (pane.size == ivec2(0)) return;
    const bool changed = composed_ != pane;
    if (changed) composed_ = pane;
    if (changed || !in_motion) rough_ = in_motion && pace_.slow();
    ui.attempt([&] {
        Pane wanted = rough_ ? pace_.roughened(pane) : pane;
        for (Shot& shot : wanted.shots)
            shot.thinned = true;
        if (wanted.film) wanted.film->shot.thinned = true;
        const double start = clock_time();
        DrawList fresh = prepare(std::move(wanted), ui.requests);
        for (std::size_t i = 0; i < fresh.shots.size(); ++i)
            sorters_[i].serve(fresh.shots[i]);
        if (fresh.film) film_sorter_.serve(fresh.film->shot);
        double preparing = changed ? clock_time() - start : 0;
        for (const Shot& shot : fresh.shots)
            for (const DrawnModel& entry : shot.models)
                if (pace_.slow()) ui.requests.prefetch(simplified(entry.surface().model));
        // Shadows begin coarse, and are refined a little in each frame while nothing moves.
        const bool same = shown_ == fresh,
                   refining = fresh.cast_shadows && !(same && (in_motion || shadows_.complete()));
        const double begun = clock_time();
        const bool refined = refining && ui.renderer.refine(fresh, shadows_, !same ? 0 : pace_.slow() ? 0.12 : 0.012);
        if (refining && !shadows_.complete()) wake_window();
        if (same && !refined) return;
        if (!same) preparing += clock_time() - begun;
        if (const auto drawing = ui.renderer.draw_timed(shown_.emplace(std::move(fresh)), target_, &shadows_);
            drawing && !same)
            rough_ ? pace_.note_rough(*drawing + preparing) : pace_.note_full(pane, *drawing + preparing);
    });
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImVec2 low = im(area.position), high = im(area.position + area.size);
    list.AddImage(im_texture(target_.texture()), low, high, {0, 1}, {1, 0});
}

std::optional<View> Trackball::steer(const View& view, const Pipeline& pipeline, const PanePointer& pointer,
                                     int modifiers, std::optional<dvec3> up, const Scene* scene) {
    if (pointer.pressed) {
        const bool pan = pointer.pressed == ImGuiMouseButton_Middle || (modifiers & GLFW_MOD_SHIFT) != 0;
        const Motion motion = pointer.pressed == ImGuiMouseButton_Right ? Motion::zoom
                              : pan                                     ? Motion::pan
                                                                        : Motion::rotate;
        drag_ = {motion, pointer.position, pointer.position, view, pipeline, view};
    }
    if (!pointer.held || (drag_ && drag_->latest != view)) drag_.reset();

    View result = view;
    if (pointer.wheel != 0) result = wheeled(view, pipeline, pointer, (modifiers & GLFW_MOD_SHIFT) != 0, scene);
    if (pointer.slid != dvec2(0)) {
        const Pipeline now = scene != nullptr
                                 ? make_pipeline(pipeline.model, result, pipeline.viewport, world_extent(*scene))
                                 : pipeline;
        result = panned(result, now, pointer.position - pointer.slid, pointer.position);
    }
    if (drag_ && std::exchange(drag_->to, pointer.position) != pointer.position) {
        const Drag& d = *drag_;
        if (d.motion == Motion::rotate)
            result =
                up ? rotated_upright(d.view, d.pipeline, d.from, d.to, *up) : rotated(d.view, d.pipeline, d.from, d.to);
        if (d.motion == Motion::pan) result = panned(d.view, d.pipeline, d.from, d.to);
        if (d.motion == Motion::zoom)
            result = zoomed(d.view, d.pipeline, zoom_factor((d.from.y - d.to.y) / pointer.pixels_per_unit));
    }
    // Zooming stops before the eye and the centre round to one point.
    if (result == view || !(result.camera.distance() > 1e-13 * length(result.camera.center))) return std::nullopt;
    if (drag_) drag_->latest = result;
    return result;
}

std::optional<dvec2> Trackball::rotating_from() const {
    return drag_ && drag_->motion == Motion::rotate ? std::optional(drag_->from) : std::nullopt;
}

} // namespace frusta::ui
