#include "base/version.h"
#include "ui/actions.h"
#include "ui/panels.h"
#include "ui/widgets.h"

#include <GLFW/glfw3.h>

#include <utility>

namespace frusta::ui {
namespace {

void draw_keys(App& app) {
    std::vector<std::pair<std::string, std::string>> rows{{"", "Mouse"},
                                                          {"Left drag", "Rotate"},
                                                          {"Middle drag", "Pan"},
                                                          {"Shift+left drag", "Pan"},
                                                          {"Right drag", "Zoom"},
                                                          {"Wheel", "Zoom toward the pointer"},
                                                          {"Double click", "Rotate about that point"}};
    std::string_view menu;
    for (const Action& action : actions()) {
        if (std::exchange(menu, action.menu) != action.menu) rows.emplace_back("", action.menu);
        if (action.key != 0) rows.emplace_back(shortcut_of(action), action.label);
    }

    const std::size_t columns = std::clamp(static_cast<int>(ImGui::GetContentRegionAvail().x / points(290)), 1, 4);
    const std::size_t height = (rows.size() + columns - 1) / columns;
    if (!ImGui::BeginTable("keys", static_cast<int>(2 * columns), ImGuiTableFlags_SizingStretchProp)) return;
    for (std::size_t cell = 0; cell < height * columns; ++cell) {
        const std::size_t row = cell % columns * height + cell / columns;
        ImGui::TableNextColumn();
        const bool heading = row < rows.size() && rows[row].first.empty();
        const UsingFont font(app, heading ? Typeface::bold : Typeface::regular);
        if (row < rows.size())
            text(heading ? rows[row].second : rows[row].first,
                 heading ? app.theme.palette().text : app.theme.palette().accent);
        ImGui::TableNextColumn();
        if (row < rows.size() && !heading) text(rows[row].second);
    }
    ImGui::EndTable();
}

} // namespace

void draw_help_dialogs(App& app) {
    if (begin_dialog(app, "Mouse and keys", app.help_open, {1220, 0})) {
        draw_keys(app);
        if (app.pressed(GLFW_KEY_H)) {
            app.help_open = false;
            ImGui::CloseCurrentPopup();
        }
        ImGui::EndPopup();
    }
    if (begin_dialog(app, "About Frusta", app.about_open, {460, 0})) {
        text(std::string("Frusta ") + version, app.theme.palette().accent);
        wrapped_text(
            "A model viewer in which every number between a vertex and its pixel is visible, editable and exportable.");
        value_row(app, "Renderer", reinterpret_cast<const char*>(glGetString(GL_RENDERER)));
        value_row(app, "OpenGL", reinterpret_cast<const char*>(glGetString(GL_VERSION)));
        ImGui::EndPopup();
    }
}

} // namespace frusta::ui
