#include "ui/camera/camera_panel.h"

#include "base/strings.h"
#include "ui/shell/matrix_view.h"
#include "ui/shell/sliders.h"
#include "viewing/framing.h"

#include <imgui_stdlib.h>

namespace frusta::ui {
namespace {

void draw_matrices(Workspace& ui) {
    std::vector<Grid> grids = grids_of(ui, MatrixStrip::product, false);
    grids[0].title = "P  projection";
    grids[1].title = "V  view";
    grids[2].title = "M  model";
    const float half = (ImGui::GetContentRegionAvail().x - points(8)) / 2;
    for (const int i : {2, 1, 0, 3}) {
        if (i % 2 == 1) ImGui::SameLine(half + points(8));
        draw_grids(ui, {&grids[i], 1}, half);
    }
}

void view_row(Workspace& ui, const std::string& name, const View& view) {
    ui.theme.will_show(name);
    if (selectable_text(name, ui.scene().view == view)) ui.animate([view](Scene& scene) { scene.view = view; });
}

void draw_file_cameras(Workspace& ui) {
    int number = 0;
    for (const FileCamera& camera : file_cameras(ui.scene())) {
        ImGui::PushID(++number);
        view_row(ui, std::to_string(number) + "  " + camera.name, camera.view);
        ImGui::PopID();
    }
}

void level(Scene& scene) {
    scene.view.camera = levelled(scene.view.camera, upright(scene.up_axis)[1]);
}

void fit_all_panes(Scene& scene) {
    fit(scene);
    scene.classroom.observer.reset();
    scene.classroom.clip_observer = Classroom().clip_observer;
}

} // namespace

void CameraPanel::draw_named_views() {
    const std::vector<NamedView>& views = ui.scene().named_views;
    for (std::size_t i = 0; i < views.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        remove_button(ui, &Scene::named_views, i, true);
        ImGui::SameLine();
        view_row(ui, printable(views[i].name), views[i].view);
        ImGui::PopID();
    }
    ImGui::SetNextItemWidth(-points(60));
    ui.theme.will_show(view_name_);
    const bool entered =
        ImGui::InputTextWithHint("##name", "A name for this view", &view_name_, ImGuiInputTextFlags_EnterReturnsTrue);
    ImGui::SameLine();
    if (!ImGui::Button("Keep", {-FLT_MIN, 0}) && !entered) return;
    ui.edit([name = view_name_.empty() ? "view " + std::to_string(views.size() + 1) : view_name_](Scene& scene) {
        name_view(scene, name);
    });
    view_name_.clear();
}

/// From the last view that was possible.
void CameraPanel::switch_projection(const Edit& change) {
    ui.edit([change, possible = ui.good().view](Scene& scene) {
        scene.view = possible;
        change(scene);
    });
}

void CameraPanel::draw() {
    const Scene& scene = ui.scene();
    if (section(ui, "Projection")) {
        if (const Edit change = choice_row(ui, projection_kind_parameter(scene, ui.pipeline())))
            switch_projection(change);
        slider_rows(ui, projection_parameters(scene, ui.pipeline()));
    }
    if (section(ui, "Look at")) slider_rows(ui, camera_parameters(scene, ui.pipeline()));
    if (!file_cameras(scene).empty() && section(ui, "The file's cameras")) draw_file_cameras(ui);
    if (section(ui, "Model transforms")) draw_transforms(ui);
    if (section(ui, "Viewport", false)) slider_rows(ui, viewport_parameters(scene));
    if (scene.fixed_size) {
        if (ImGui::Button("Fill the window", {-FLT_MIN, 0})) ui.edit([](Scene& s) { s.fixed_size = false; });
        hint(ui, "The picture is shown in its own shape. This lets it follow the window's again");
    }
    if (section(ui, "Named views", false)) draw_named_views();
    if (!ui.in_classroom() && section(ui, "Matrices")) draw_matrices(ui);
}

Actions CameraPanel::actions() {
    const auto reset = [this] {
        ui.animate([initial = ui.document.initial()](Scene& scene) {
            const PaneKind pane = scene.pane;
            scene = initial;
            scene.pane = pane;
        });
    };
    const auto parallel = [this] { return is_parallel(ui.scene().view.projection.kind); };
    const auto toggle_parallel = [=, this] {
        switch_projection([pipeline = ui.pipeline(), kind = parallel() ? ProjectionKind::perspective
                                                                       : ProjectionKind::orthographic](Scene& scene) {
            scene.view = with_projection(scene.view, pipeline, kind);
        });
    };
    const auto z_is_up = [this] { return ui.scene().up_axis == UpAxis::z; };
    const auto toggle_up = [=, this] {
        ui.animate([axis = z_is_up() ? UpAxis::y : UpAxis::z](Scene& scene) { set_up_axis(scene, axis); });
    };
    const auto toggle_orbit = [this] {
        Orbit& orbit = ui.preferences.orbit;
        orbit = orbit == Orbit::upright ? Orbit::trackball : Orbit::upright;
        if (orbit == Orbit::upright) ui.animate(level);
        ui.tell(orbit == Orbit::upright ? "Dragging now keeps the horizon level" : "Dragging now rolls the trackball");
    };
    const auto standard = [this](const char* label, const char* key, StandardView view) {
        return Action{"View", label, key,
                      [=, this] { ui.animate([view](Scene& scene) { show_standard_view(scene, view); }); }};
    };
    return {
        {"Edit",
         "Undo",
         "Ctrl+Z",
         [this] { ui.document.undo(); },
         {},
         [this] { return ui.document.history().can_undo(); }},
        {"Edit",
         "Redo",
         "Ctrl+Shift+Z",
         [this] { ui.document.redo(); },
         {},
         [this] { return ui.document.history().can_redo(); }},
        {"Edit", "Reset", "R", reset},
        {"View", "Fit the model", "Enter", [this] { ui.animate(fit_all_panes); }},
        {"View", "Orthographic", "5", toggle_parallel, parallel},
        {"View", "Level the horizon", "L", [this] { ui.animate(level); }},
        {"View", "Upright orbit", "Shift+U", toggle_orbit, [this] { return ui.preferences.orbit == Orbit::upright; }},
        {"View", "Z is up", "U", toggle_up, z_is_up},
        {"View", "Fill the window", "Shift+F", [this] { ui.edit([](Scene& s) { s.fixed_size = !s.fixed_size; }); },
         [this] { return !ui.scene().fixed_size; }},
        {"View"},
        standard("Front", "1", StandardView::front),
        standard("Back", "Ctrl+1", StandardView::back),
        standard("Right", "3", StandardView::right),
        standard("Left", "Ctrl+3", StandardView::left),
        standard("Top", "7", StandardView::top),
        standard("Bottom", "Ctrl+7", StandardView::bottom),
        standard("Isometric", "9", StandardView::isometric),
        standard("Three-quarter", "0", StandardView::three_quarter),
    };
}

} // namespace frusta::ui
