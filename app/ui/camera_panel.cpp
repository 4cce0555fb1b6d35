#include "base/strings.h"
#include "lessons/slide.h"
#include "ui/actions.h"
#include "ui/matrix_view.h"
#include "ui/panels.h"
#include "ui/teaching.h"
#include "ui/widgets.h"

#include <imgui_stdlib.h>

#include <algorithm>

namespace frusta::ui {
namespace {

void draw_matrices(App& app) {
    std::vector<Grid> grids = grids_of(app, MatrixStrip::product, false);
    grids[0].title = "P  projection";
    grids[1].title = "V  view";
    grids[2].title = "M  model";
    const float half = (ImGui::GetContentRegionAvail().x - points(8)) / 2;
    for (const int i : {2, 1, 0, 3}) {
        if (i % 2 == 1) ImGui::SameLine(half + points(8));
        draw_grids(app, {&grids[i], 1}, half);
    }
}

void draw_file_cameras(App& app) {
    int number = 0;
    for (const FileCamera& camera : file_cameras(app.scene)) {
        app.theme.will_show(camera.name);
        ImGui::PushID(++number);
        if (selectable_text(std::to_string(number) + "  " + camera.name, app.scene.view == camera.view))
            app.later([&app, view = camera.view] { app.animate([&](Scene& scene) { scene.view = view; }); });
        ImGui::PopID();
    }
}

void draw_named_views(App& app) {
    std::vector<NamedView>& views = app.scene.named_views;
    for (std::size_t i = 0; i < views.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        if (ImGui::SmallButton("×"))
            app.later([&views, i] { views.erase(views.begin() + static_cast<std::ptrdiff_t>(i)); });
        hint(app, "Remove");
        ImGui::SameLine();
        app.theme.will_show(views[i].name);
        if (selectable_text(printable(views[i].name), app.scene.view == views[i].view))
            app.later([&app, view = views[i].view] { app.animate([&](Scene& scene) { scene.view = view; }); });
        ImGui::PopID();
    }
    ImGui::SetNextItemWidth(-points(60));
    app.theme.will_show(app.view_name);
    const bool entered = ImGui::InputTextWithHint("##name", "A name for this view", &app.view_name,
                                                  ImGuiInputTextFlags_EnterReturnsTrue);
    ImGui::SameLine();
    if (!ImGui::Button("Keep", {-FLT_MIN, 0}) && !entered) return;
    name_view(app.scene, app.view_name.empty() ? "view " + std::to_string(views.size() + 1) : app.view_name);
    app.view_name.clear();
}

void draw_pane_choice(App& app) {
    const std::vector<PaneKind> shown = shown_panes(app.scene);
    const float width = (ImGui::GetContentRegionAvail().x - points(4)) / 3;
    for (const auto& [kind, label] : {std::pair(PaneKind::world, "World view"),
                                      {PaneKind::camera, "Camera's view"},
                                      {PaneKind::clip, "Clip view"}}) {
        if (kind != PaneKind::world) ImGui::SameLine(0, points(2));
        if (toggle_button(label, std::ranges::count(shown, kind) > 0, width))
            app.later([&app, kind = kind] { toggle_pane(app, kind); });
    }
    if (std::ranges::count(shown, PaneKind::clip) > 0) slider_rows(app, parameters_named(app.board, "morph"));
}

} // namespace

void draw_camera_panel(App& app) {
    const bool classroom = app.scene.pane != PaneKind::camera;
    if (classroom && section(app, "Panes")) draw_pane_choice(app);
    if (section(app, "Projection")) {
        static constexpr std::array kinds{"Perspective", "Frustum", "Orthographic", "Oblique"};
        if (int kind = static_cast<int>(app.scene.view.projection.kind); choice_buttons(kinds, kind)) {
            switch_projection(app, static_cast<ProjectionKind>(kind));
            app.check_camera();
        }
        slider_rows(app, projection_parameters(app.scene, app.pipeline));
    }
    if (section(app, "Look at")) slider_rows(app, camera_parameters(app.scene, app.pipeline));
    if (!file_cameras(app.scene).empty() && section(app, "The file's cameras")) draw_file_cameras(app);
    if (section(app, "Model transforms")) draw_transform_panel(app);
    if (section(app, "Viewport", false)) slider_rows(app, viewport_parameters(app.scene));
    if (app.scene.fixed_size && ImGui::Button("Fill the window", {-FLT_MIN, 0})) app.scene.fixed_size = false;
    if (app.scene.fixed_size)
        hint(app, "The picture is shown in its own shape. This lets it follow the window's again");
    if (section(app, "Named views", false)) draw_named_views(app);
    if (!classroom && section(app, "Matrices")) draw_matrices(app);
}

} // namespace frusta::ui
