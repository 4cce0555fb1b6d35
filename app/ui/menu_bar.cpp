#include "ui/actions.h"
#include "ui/panels.h"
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

} // namespace

float draw_menu_bar(App& app) {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {points(7), points(6)});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(12), points(7)});
    const float height = std::round(ImGui::GetFrameHeight());
    if (ImGui::BeginMainMenuBar()) {
        for (const std::string_view menu : {"File", "Edit", "View", "Show", "Window", "Help"}) {
            if (!ImGui::BeginMenu(menu.data())) continue;
            for (const Action& action : actions())
                if (action.menu == menu) draw_item(app, action);
            if (app.pressed(GLFW_KEY_ESCAPE)) ImGui::CloseCurrentPopup();
            ImGui::EndMenu();
        }
        ImGui::EndMainMenuBar();
    }
    ImGui::PopStyleVar(2);
    return height;
}

} // namespace frusta::ui
