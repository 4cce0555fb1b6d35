#include "ui/camera/camera_panel.h"

#include "base/strings.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/sliders.h"
#include "viewing/framing.h"

#include <fmt/format.h>

#include <utility>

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

/// The world view is placed afresh for it.
void glide_to(Workspace& ui, const View& view) {
    ui.animate(
        [view](Scene& scene) {
            scene.view = view;
            if (scene.classroom.lesson.empty()) scene.classroom.observer.reset();
        },
        0.8);
}

void view_row(Workspace& ui, const std::string& name, const View& view) {
    ui.theme.will_show(name);
    if (selectable_text(name, ui.scene().view == view)) glide_to(ui, view);
}

/// A lesson's step comes back whole, apart from what has been measured or named in it.
void reset(Workspace& ui) {
    ui.animate([initial = ui.document.initial()](Scene& scene) {
        if (initial.classroom.lesson.empty()) return reset_view_and_look(scene, initial);
        Work work = work_in(scene);
        work.cuts = initial.clip_planes;
        const PaneKind pane = scene.pane;
        scene = with_work(initial, work);
        scene.pane = pane;
    });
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

CameraPanel::CameraPanel(Workspace& workspace) : ui(workspace) {
    ui.on_open.emplace_back([this] { last_view_ = -1; });
}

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
    const bool entered = text_box("##name", "A name for this view", view_name_, ImGuiInputTextFlags_EnterReturnsTrue);
    name_item("view name");
    ImGui::SameLine();
    if (button("Keep", -FLT_MIN) || entered) keep_view(std::exchange(view_name_, {}));
    hint(ui, "V keeps the view too. Page Down and Page Up go through them");
}

void CameraPanel::keep_view(const std::string& name) {
    ui.edit([name](Scene& scene) { name_view(scene, name); });
    ui.tell("Kept the view. Page Down and Page Up go through the named views");
}

/// From the one on show, or else from the last that was.
void CameraPanel::step_through_views(int step) {
    const std::vector<NamedView>& views = ui.scene().named_views;
    const auto count = static_cast<int>(views.size());
    if (count == 0) return ui.tell("There are no named views yet; V keeps this one");
    const int from = last_view_ >= 0 && last_view_ < count ? last_view_ : step > 0 ? -1 : 0;
    last_view_ = (from + step + count) % count;
    ui.tell(fmt::format("{}  ·  {} of {}", views[last_view_].name, last_view_ + 1, count));
    glide_to(ui, views[last_view_].view);
}

void CameraPanel::note_view_on_show() {
    const std::vector<NamedView>& views = ui.scene().named_views;
    if (last_view_ >= 0 && last_view_ < std::ssize(views) && views[last_view_].view == ui.scene().view) return;
    if (const auto shown = std::ranges::find(views, ui.scene().view, &NamedView::view); shown != views.end())
        last_view_ = static_cast<int>(shown - views.begin());
}

void CameraPanel::draw_views_menu() {
    if (!begin_menu("Go to a named view", !ui.scene().named_views.empty())) return;
    ImGui::Dummy({points(240), 0});
    for (const NamedView& named : ui.scene().named_views) {
        ImGui::PushID(static_cast<int>(&named - ui.scene().named_views.data()));
        view_row(ui, printable(named.name), named.view);
        ImGui::PopID();
    }
    end_menu();
}

void CameraPanel::draw() {
    const Scene& scene = ui.scene();
    std::vector<Parameter> lens = projection_parameters(scene, ui.pipeline()),
                           standpoint = camera_parameters(scene, ui.pipeline());
    standpoint.insert(standpoint.begin(), distance_parameter(scene, ui.pipeline()));
    for (auto* list : {&lens, &standpoint})
        if (ui.layout.size_locked) lock_size(*list, ui.good(), ui.pipeline());

    if (section(ui, "Projection")) {
        if (const Edit change = choice_row(ui, projection_kind_parameter(scene))) change_projection(ui, change);
        slider_rows(ui, lens);
    }
    if (section(ui, "Look at")) {
        row_label("distance");
        const float lock = points(40), gap = points(3);
        slider(ui, standpoint[0], ImGui::GetContentRegionAvail().x - lock - gap);
        ImGui::SameLine(0, gap);
        ImGui::BeginDisabled(ui.pipeline().parallel);
        if (toggle_button("lock", ui.layout.size_locked, lock)) ui.layout.size_locked = !ui.layout.size_locked;
        ImGui::EndDisabled();
        hint(ui, ui.pipeline().parallel
                     ? "In a parallel projection, the distance does not change the size"
                     : "Keep the model's size: fovy and the distance then change each other, which is a dolly zoom");
        slider_rows(ui, std::span(standpoint).subspan(1));
    }
    if (!file_cameras(scene).empty() && section(ui, "The file's cameras")) draw_file_cameras(ui);
    if (section(ui, "Model transforms")) draw_transforms(ui);
    if (section(ui, "Viewport", false)) slider_rows(ui, viewport_parameters(scene));
    if (section(ui, "Graphics API", false)) slider_rows(ui, convention_parameters(scene));
    if (scene.fixed_size) {
        if (button("Fill the window", -FLT_MIN)) ui.edit([](Scene& s) { s.fixed_size = false; });
        hint(ui, "The picture is shown in its own shape. This lets it follow the window's again");
    }
    if (section(ui, "Named views", false)) draw_named_views();
    if (!ui.in_classroom() && section(ui, "Matrices")) draw_matrices(ui);
}

Actions CameraPanel::actions() {
    const auto parallel = [this] { return is_parallel(ui.scene().view.projection.kind); };
    const auto toggle_parallel = [this] {
        change_projection(ui, [](Scene& scene) {
            // Back to the kind that it came from, if that is on the other side.
            const bool from_parallel = is_parallel(scene.view.projection.kind);
            ProjectionKind kind = from_parallel ? ProjectionKind::perspective : ProjectionKind::orthographic;
            if (std::ranges::count(scene.switched, scene.view) > 0 &&
                is_parallel(scene.switched[0].projection.kind) != from_parallel)
                kind = scene.switched[0].projection.kind;
            switch_projection(scene, kind);
        });
    };
    const auto outside_lesson = [this] { return ui.scene().classroom.lesson.empty(); };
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
        {"Edit", "Reset the camera and the look", "R", [this] { reset(ui); }},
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
        {"View"},
        {"View", "Keep as a named view", "V", [this] { keep_view(""); }},
        {"View", "Next named view", "Page Down", [this] { step_through_views(1); }, {}, outside_lesson},
        {"View", "Previous named view", "Page Up", [this] { step_through_views(-1); }, {}, outside_lesson},
        {.menu = "View", .draw = [this] { draw_views_menu(); }},
    };
}

} // namespace frusta::ui
