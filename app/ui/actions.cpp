#include "ui/actions.h"

#include "ui/capturing.h"
#include "ui/documents.h"
#include "ui/inspecting.h"
#include "ui/teaching.h"
#include "viewing/framing.h"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <utility>

namespace frusta::ui {
namespace {

constexpr int ctrl = GLFW_MOD_CONTROL, shift = GLFW_MOD_SHIFT;

template <StandardView Which>
Action view_action(const char* label, int key, int modifiers = 0) {
    return {"View", label, key, modifiers, [](App& app) { show_view(app, Which); }};
}

template <bool Look::*Flag>
Action look_switch(const char* label, int key, int modifiers = 0) {
    return {"Show",
            label,
            key,
            modifiers,
            [](App& app) { app.scene.look.*Flag = !(app.scene.look.*Flag); },
            [](const App& app) { return app.scene.look.*Flag; }};
}

void toggle_full_screen(App& app) {
    if (const auto place = std::exchange(app.windowed, {}))
        return glfwSetWindowMonitor(app.window, nullptr, place->x, place->y, place->width, place->height, 0);
    Rect place;
    glfwGetWindowPos(app.window, &place.x, &place.y);
    glfwGetWindowSize(app.window, &place.width, &place.height);

    // The monitor that shows most of the window, so that it can be dragged to a projector first.
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    if (count == 0) return;
    GLFWmonitor* monitor = *std::ranges::max_element(monitors, monitors + count, {}, [&](GLFWmonitor* each) {
        Rect area;
        glfwGetMonitorWorkarea(each, &area.x, &area.y, &area.width, &area.height);
        const Rect shared = intersection(area, place);
        return shared.empty() ? 0 : shared.width * shared.height;
    });
    const GLFWvidmode* mode = glfwGetVideoMode(monitor);
    app.windowed = place;
    glfwSetWindowMonitor(app.window, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
}

void toggle_theme(App& app) {
    const bool light = app.settings.light_theme = !app.settings.light_theme;
    for (Scene* scene : {&app.scene, &app.initial})
        if (scene->look.background == (light ? dark_background : light_background))
            scene->look.background = light ? light_background : dark_background;
}

void step_scale(App& app, double step) {
    app.settings.interface_scale = std::clamp(app.settings.interface_scale + step, 0.75, 2.0);
}

void next_shading(App& app) {
    Shading& shading = app.scene.look.shading;
    shading = static_cast<Shading>((static_cast<std::size_t>(shading) + 1) % names_of(shading).size());
}

template <PaneKind Kind>
Action pane_switch(const char* label, int key) {
    return {"Classroom",
            label,
            key,
            0,
            [](App& app) { toggle_pane(app, Kind); },
            [](const App& app) { return std::ranges::count(shown_panes(app.scene), Kind) > 0; }};
}

template <Tool Which>
Action tool_action(const char* label, int key, int modifiers = 0) {
    return {"Inspect",
            label,
            key,
            modifiers,
            [](App& app) { choose_tool(app, Which); },
            [](const App& app) { return app.tool == Which; }};
}

void show_tab(App& app, SideTab tab) {
    app.scene.pane = PaneKind::camera;
    app.panels = true;
    app.side_tab = tab;
}

void ask_for_lesson(App& app) {
    app.file_dialog.ask({.title = "Open a lesson",
                         .wanted = [](const Path& file) { return extension_of(file) == ".json"; },
                         .chosen = [&app](const Path& file) { open_lesson(app, file); }});
}

bool in_classroom(const App& app) {
    return app.scene.pane != PaneKind::camera;
}
bool in_lesson(const App& app) {
    return !app.scene.classroom.lesson.empty();
}
bool shows_strip(const App& app) {
    return app.scene.classroom.matrices != MatrixStrip::none;
}
bool parallel(const App& app) {
    return is_parallel(app.scene.view.projection.kind);
}

} // namespace

void switch_projection(App& app, ProjectionKind kind) {
    if (!app.camera_problem.empty()) app.scene.view = app.good.view;
    app.scene.view = with_projection(app.scene.view, app.pipeline, kind);
    app.let_go();
}

void show_view(App& app, StandardView view) {
    app.animate([&](Scene& scene) { show_standard_view(scene, view); });
}

void set_up_axis(App& app, UpAxis axis) {
    app.scene.up_axis = axis;
    show_view(app, StandardView::three_quarter);
}

std::span<const Action> actions() {
    static const std::vector<Action> table{
        {"File", "Open…", GLFW_KEY_O, ctrl, [](App& app) { ask_to_open(app); }},
        {"File", "Add a model…", GLFW_KEY_O, ctrl | shift, [](App& app) { ask_to_open(app, true); }},
        {"File", "Next in the folder", GLFW_KEY_RIGHT, 0, [](App& app) { open_neighbour(app, 1); }},
        {"File", "Previous in the folder", GLFW_KEY_LEFT, 0, [](App& app) { open_neighbour(app, -1); }},
        {"File", "Reload", GLFW_KEY_F5, 0, reload},
        {"File", "Reload when the file changes", GLFW_KEY_F5, ctrl,
         [](App& app) { app.reload_on_change = !app.reload_on_change; },
         [](const App& app) { return app.reload_on_change; }},
        {"File", nullptr},
        {"File", "Save scene", GLFW_KEY_S, ctrl, [](App& app) { save_scene_file(app, false); }},
        {"File", "Save scene as…", GLFW_KEY_S, ctrl | shift, [](App& app) { save_scene_file(app, true); }},
        {"File", nullptr},
        {"File", "Screenshot", GLFW_KEY_F12, 0, [](App& app) { take_screenshot(app, false); }},
        {"File", "Transparent screenshot", GLFW_KEY_F12, ctrl, [](App& app) { take_screenshot(app, true); }},
        {"File", "Screenshot with panels", GLFW_KEY_F12, shift,
         [](App& app) {
             app.notice.reset();
             app.after_redraw([&app] { capture_window(app); });
         }},
        {"File", "Capture at any size…", GLFW_KEY_P, ctrl,
         [](App& app) {
             app.panels = true;
             app.side_tab = SideTab::capture;
         }},
        {"File", nullptr},
        {"File", "Import a camera…", GLFW_KEY_I, ctrl, ask_to_import_cameras},
        {"File", "Export the camera…", GLFW_KEY_E, ctrl, ask_to_export_camera},
        {"File", "Photograph behind the model…", GLFW_KEY_B, ctrl, ask_for_photograph},
        {"File", nullptr},
        {"File", "Quit", GLFW_KEY_Q, ctrl, [](App& app) { glfwSetWindowShouldClose(app.window, GLFW_TRUE); }},

        {"Edit", "Undo", GLFW_KEY_Z, ctrl, [](App& app) { app.history.undo(app.scene); }, nullptr,
         [](const App& app) { return app.history.can_undo(); }},
        {"Edit", "Redo", GLFW_KEY_Z, ctrl | shift, [](App& app) { app.history.redo(app.scene); }, nullptr,
         [](const App& app) { return app.history.can_redo(); }},
        {"Edit", "Reset", GLFW_KEY_R, 0,
         [](App& app) {
             app.animate([&](Scene& scene) {
                 const PaneKind pane = scene.pane;
                 scene = app.initial;
                 scene.pane = pane;
             });
         }},

        {"Edit", nullptr},
        {"Edit", "Copy the view", GLFW_KEY_C, ctrl, copy_view},
        {"Edit", "Paste a view", GLFW_KEY_V, ctrl, paste_view},
        {"Edit", "Copy as a render command", GLFW_KEY_C, ctrl | shift, copy_render_command},

        {"View", "Fit the model", GLFW_KEY_ENTER, 0,
         [](App& app) {
             app.animate([](Scene& scene) {
                 fit(scene);
                 scene.classroom.observer.reset();
                 scene.classroom.clip_observer = Classroom().clip_observer;
             });
         }},
        {"View", "Orthographic", GLFW_KEY_5, 0,
         [](App& app) {
             switch_projection(app, parallel(app) ? ProjectionKind::perspective : ProjectionKind::orthographic);
         },
         parallel},
        {"View", "Z is up", GLFW_KEY_U, 0,
         [](App& app) { set_up_axis(app, app.scene.up_axis == UpAxis::y ? UpAxis::z : UpAxis::y); },
         [](const App& app) { return app.scene.up_axis == UpAxis::z; }},
        {"View", "Fill the window", GLFW_KEY_F, shift, [](App& app) { app.scene.fixed_size = !app.scene.fixed_size; },
         [](const App& app) { return !app.scene.fixed_size; }},
        {"View", nullptr},
        view_action<StandardView::front>("Front", GLFW_KEY_1),
        view_action<StandardView::back>("Back", GLFW_KEY_1, ctrl),
        view_action<StandardView::right>("Right", GLFW_KEY_3),
        view_action<StandardView::left>("Left", GLFW_KEY_3, ctrl),
        view_action<StandardView::top>("Top", GLFW_KEY_7),
        view_action<StandardView::bottom>("Bottom", GLFW_KEY_7, ctrl),
        view_action<StandardView::isometric>("Isometric", GLFW_KEY_9),
        view_action<StandardView::three_quarter>("Three-quarter", GLFW_KEY_0),

        {"Show", "Next shading", GLFW_KEY_S, 0, next_shading},
        look_switch<&Look::edges>("Edges", GLFW_KEY_E),
        look_switch<&Look::grid>("Grid", GLFW_KEY_G),
        look_switch<&Look::axes>("Axes", GLFW_KEY_X),
        look_switch<&Look::bounding_box>("Bounding box", GLFW_KEY_B),
        look_switch<&Look::normals>("Normals", GLFW_KEY_N, shift),
        look_switch<&Look::tint_back_faces>("Tint back faces", GLFW_KEY_B, shift),
        look_switch<&Look::occlusion>("Ambient occlusion", GLFW_KEY_O),
        look_switch<&Look::shadow>("Ground shadow", GLFW_KEY_G, shift),

        {"Inspect", "Facts and defects", GLFW_KEY_I, 0, [](App& app) { show_tab(app, SideTab::facts); }},
        {"Inspect", "Next defect", GLFW_KEY_PERIOD, 0, [](App& app) { step_defect(app, 1); }},
        {"Inspect", "Previous defect", GLFW_KEY_COMMA, 0, [](App& app) { step_defect(app, -1); }},
        {"Inspect", nullptr},
        tool_action<Tool::distance>("Measure a distance", GLFW_KEY_M),
        tool_action<Tool::angle>("Measure an angle", GLFW_KEY_A),
        tool_action<Tool::radius>("Measure a radius", GLFW_KEY_R, shift),
        tool_action<Tool::thickness>("Measure a wall", GLFW_KEY_W, shift),
        {"Inspect", "Stop measuring", GLFW_KEY_ESCAPE, 0, [](App& app) { choose_tool(app, Tool::select); }, nullptr,
         [](const App& app) { return app.tool != Tool::select; }},
        {"Inspect", "Add a clip plane", GLFW_KEY_K, 0,
         [](App& app) { add_clip_plane(app, static_cast<int>(app.scene.clip_planes.size() % 3)); }},
        {"Inspect", nullptr},
        {"Inspect", "Parts", GLFW_KEY_P, shift, [](App& app) { show_tab(app, SideTab::parts); }},
        {"Inspect", "Hide the selection", GLFW_KEY_DELETE, 0, hide_selection, nullptr, has_selection},
        {"Inspect", "Isolate the selection", GLFW_KEY_I, shift, isolate_selection, nullptr, has_selection},
        {"Inspect", "Fit the selection", GLFW_KEY_F, 0, fit_selection, nullptr, has_selection},
        {"Inspect", "Show all parts", GLFW_KEY_A, shift, show_all_parts},

        {"Classroom", "Classroom layout", GLFW_KEY_C, 0, [](App& app) { show_classroom(app, !in_classroom(app)); },
         in_classroom},
        pane_switch<PaneKind::world>("World view", GLFW_KEY_W),
        pane_switch<PaneKind::clip>("Clip view", GLFW_KEY_N),
        {"Classroom", "Calls and matrices", GLFW_KEY_Q, 0,
         [](App& app) { app.scene.classroom.matrices = shows_strip(app) ? MatrixStrip::none : MatrixStrip::product; },
         shows_strip, in_classroom},
        {"Classroom", nullptr},
        {"Classroom", "Next step", GLFW_KEY_PAGE_DOWN, 0,
         [](App& app) { go_to_step(app, app.scene.classroom.step + 1); }, nullptr, in_lesson},
        {"Classroom", "Previous step", GLFW_KEY_PAGE_UP, 0,
         [](App& app) { go_to_step(app, app.scene.classroom.step - 1); }, nullptr, in_lesson},
        {"Classroom", "Leave the lesson", GLFW_KEY_L, shift, leave_lesson, nullptr, in_lesson},
        {"Classroom", "Open a lesson file…", GLFW_KEY_L, ctrl, ask_for_lesson},

        {"Window", "Panels", GLFW_KEY_P, 0, [](App& app) { app.panels = !app.panels; },
         [](const App& app) { return app.panels; }},
        {"Window", "Full screen", GLFW_KEY_F11, 0, toggle_full_screen,
         [](const App& app) { return app.windowed.has_value(); }},
        {"Window", "Light theme", GLFW_KEY_T, 0, toggle_theme, [](const App& app) { return app.settings.light_theme; }},
        {"Window", "Larger interface", GLFW_KEY_EQUAL, ctrl, [](App& app) { step_scale(app, 0.25); }, nullptr,
         [](const App& app) { return app.settings.interface_scale < 2; }},
        {"Window", "Smaller interface", GLFW_KEY_MINUS, ctrl, [](App& app) { step_scale(app, -0.25); }, nullptr,
         [](const App& app) { return app.settings.interface_scale > 0.75; }},

        {"Help", "Mouse and keys", GLFW_KEY_H, 0, [](App& app) { app.help_open = true; }},
        {"Help", "About Frusta", GLFW_KEY_F1, 0, [](App& app) { app.about_open = true; }},
    };
    return table;
}

std::string shortcut_of(const Action& action) {
    static const std::map<int, const char*> names{{GLFW_KEY_ENTER, "Enter"},
                                                  {GLFW_KEY_ESCAPE, "Esc"},
                                                  {GLFW_KEY_DELETE, "Delete"},
                                                  {GLFW_KEY_LEFT, "←"},
                                                  {GLFW_KEY_RIGHT, "→"},
                                                  {GLFW_KEY_PAGE_UP, "Page Up"},
                                                  {GLFW_KEY_PAGE_DOWN, "Page Down"}};
    if (action.key == 0) return {};
    const std::string held =
        std::string((action.modifiers & ctrl) != 0 ? "Ctrl+" : "") + ((action.modifiers & shift) != 0 ? "Shift+" : "");
    if (names.contains(action.key)) return held + names.at(action.key);
    if (action.key >= GLFW_KEY_F1) return held + 'F' + std::to_string(action.key - GLFW_KEY_F1 + 1);
    return held + static_cast<char>(action.key);
}

void run_shortcuts(App& app) {
    const bool busy = ImGui::GetIO().WantTextInput || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
    for (const KeyPress press : app.input.keys) {
        const int modifiers = press.modifiers & (ctrl | shift | GLFW_MOD_ALT);
        const bool always = (press.key == GLFW_KEY_Q && modifiers == ctrl) || press.key == GLFW_KEY_F12;
        for (const Action& action : actions())
            if (action.key == press.key && action.modifiers == modifiers && (always || !busy) &&
                (action.enabled == nullptr || action.enabled(app)))
                app.later([&app, &action] { action.run(app); });
    }
}

} // namespace frusta::ui
