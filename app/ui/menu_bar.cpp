#include "base/strings.h"
#include "ui/actions.h"
#include "ui/documents.h"
#include "ui/panels.h"
#include "ui/teaching.h"
#include "ui/widgets.h"

#include <GLFW/glfw3.h>

namespace frusta::ui {
namespace {

void draw_item(App& app, const Action& action) {
    if (action.label == nullptr) return ImGui::Separator();
    const bool checked = action.checked != nullptr && action.checked(app);
    if (ImGui::MenuItem(action.label, shortcut_of(action).c_str(), checked,
                        action.enabled == nullptr || action.enabled(app)))
        app.later([&app, &action] { action.run(app); });
}

void draw_recent_files(App& app) {
    if (!ImGui::BeginMenu("Open recent", !app.settings.recent_files.empty())) return;
    ImGui::Dummy({points(300), 0});
    for (const Path& file : app.settings.recent_files) {
        const std::string name = printable(file.filename().string());
        app.theme.will_show(file.string());
        ImGui::PushID(&file);
        if (selectable_text(name, false)) app.later([&app, file] { open(app, {file}); });
        hint(app, printable(file.string()));
        ImGui::PopID();
    }
    ImGui::EndMenu();
}

void draw_lessons(App& app) {
    for (const LessonEntry& entry : bundled_lessons())
        if (ImGui::MenuItem(entry.title.c_str(), entry.name.c_str(), app.scene.classroom.lesson == entry.name))
            app.later([&app, &entry] { open_lesson(app, entry.name); });
}

void draw_layout_switch(App& app) {
    const float width = points(190);
    if (ImGui::GetContentRegionAvail().x < width) return;
    ImGui::SetCursorPosX(ImGui::GetWindowWidth() - width - points(12));
    static constexpr std::array layouts{"Inspect##layout", "Classroom##layout"};
    if (int layout = app.scene.pane == PaneKind::camera ? 0 : 1; choice_buttons(layouts, layout, width))
        app.later([&app, layout] { show_classroom(app, layout == 1); });
}

} // namespace

float draw_menu_bar(App& app) {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {points(7), points(6)});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing,
                        {points(ImGui::GetIO().DisplaySize.x < points(640) ? 4 : 12), points(7)});
    const float height = std::round(ImGui::GetFrameHeight());
    if (ImGui::BeginMainMenuBar()) {
        for (const std::string_view menu :
             {"File", "Edit", "View", "Show", "Inspect", "Classroom", "Lessons", "Window", "Help"}) {
            if (!ImGui::BeginMenu(menu.data())) continue;
            for (const Action& action : actions()) {
                if (action.menu != menu) continue;
                draw_item(app, action);
                if (&action == actions().data()) draw_recent_files(app);
            }
            if (menu == "Lessons") draw_lessons(app);
            if (app.pressed(GLFW_KEY_ESCAPE)) ImGui::CloseCurrentPopup();
            ImGui::EndMenu();
        }
        draw_layout_switch(app);
        ImGui::EndMainMenuBar();
    }
    ImGui::PopStyleVar(2);
    return height;
}

} // namespace frusta::ui
