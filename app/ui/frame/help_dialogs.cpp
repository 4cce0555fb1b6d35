#include "ui/frame/frame.h"

#include "base/version.h"
#include "ui/widgets/widgets.h"

#include <utility>

namespace frusta::ui {
namespace {

void draw_keys(const Workspace& ui, const Actions& actions) {
    std::vector<std::pair<std::string, std::string>> rows{{"", "Mouse"},
                                                          {"Left drag", "Rotate"},
                                                          {"Middle drag", "Pan"},
                                                          {"Shift+left drag", "Pan"},
                                                          {"Right drag", "Zoom"},
                                                          {"Wheel", "Close in on that point"},
                                                          {"Shift+wheel", "Move through surfaces"},
                                                          {"Double click", "Rotate about that point"},
                                                          {"Ctrl+click", "Select another part"},
                                                          {"Right click", "The selection's menu"}};
    if (in_browser)
        rows.insert(rows.end(), {{"", "Touch"}, {"One finger", "Rotate"}, {"Two fingers", "Pan, and pinch to zoom"}});
    std::string_view heading_above;
    for (const std::string_view menu : menus)
        for (const Action& action : actions) {
            if (action.menu != menu || *action.shortcut == 0) continue;
            if (std::exchange(heading_above, menu) != menu) rows.emplace_back("", menu);
            rows.emplace_back(action.shortcut, action.label);
        }

    const std::size_t columns = std::clamp(static_cast<int>(ImGui::GetContentRegionAvail().x / points(290)), 1, 4);
    const std::size_t height = (rows.size() + 2 * columns - 2) / columns;
    for (std::size_t last = height - 1; last < rows.size(); last += height) // no column ends in a heading
        if (rows[last].first.empty()) rows.emplace(rows.begin() + static_cast<std::ptrdiff_t>(last));
    if (!ImGui::BeginTable("keys", static_cast<int>(2 * columns), ImGuiTableFlags_SizingStretchProp)) return;
    for (std::size_t cell = 0; cell < height * columns; ++cell) {
        const std::size_t row = cell % columns * height + cell / columns;
        ImGui::TableNextColumn();
        const bool heading = row < rows.size() && rows[row].first.empty();
        const UsingFont font(ui, heading ? Typeface::bold : Typeface::regular);
        if (row < rows.size())
            text(heading ? rows[row].second : keyed(rows[row].first),
                 heading ? ui.palette().text : ui.palette().accent);
        ImGui::TableNextColumn();
        if (row < rows.size() && !heading) text(rows[row].second);
    }
    ImGui::EndTable();
}

} // namespace

void WindowMenu::draw_dialogs(const Actions& all) {
    if (begin_dialog(ui, "Mouse and keys", help_open_, {1220, 0})) {
        draw_keys(ui, all);
        if (ui.input.key == "H") {
            help_open_ = false;
            ImGui::CloseCurrentPopup();
        }
        ImGui::EndPopup();
    }
    draw_search(all);
    if (begin_dialog(ui, "Fill which screen?", screens_open_, {360, 0})) {
        draw_screens();
        ImGui::EndPopup();
    }
    if (begin_dialog(ui, "About Frusta", about_open_, {460, 0})) {
        text(std::string("Frusta ") + version, ui.palette().accent);
        wrapped_text(
            "A model viewer in which every number between a vertex and its pixel is visible, editable and exportable.");
        value_row(ui, "Renderer", gl::renderer_name());
        value_row(ui, "OpenGL", reinterpret_cast<const char*>(glGetString(GL_VERSION)));
        ImGui::EndPopup();
    }
}

} // namespace frusta::ui
