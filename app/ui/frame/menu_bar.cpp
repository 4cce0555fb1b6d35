#include "ui/frame/frame.h"

#include "ui/widgets/widgets.h"

#include <imgui_internal.h>

namespace frusta::ui {
namespace {

constexpr float switch_width = 190; // points

void draw_layout_switch(const Workspace& ui, const std::function<void(bool)>& show_classroom) {
    const float width = points(switch_width);
    if (ImGui::GetContentRegionAvail().x < width) return;
    ImGui::SetCursorPosX(ImGui::GetWindowWidth() - width - points(12));
    if (const auto shown =
            pick_button<bool>({{false, "Inspect##layout"}, {true, "Classroom##layout"}}, ui.in_classroom(), width))
        show_classroom(*shown);
}

} // namespace

void draw_menu_item(Workspace& ui, const Action& action) {
    if (action.draw) return action.draw();
    if (action.label.empty()) return ImGui::Separator();
    if (ImGui::MenuItem(action.label.c_str(), is_narrow() ? "" : keyed(action.shortcut).c_str(),
                        action.checked && action.checked(), is_enabled(action)))
        ui.later(action.run);
    name_item(action.label);
}

float draw_menu_bar(Workspace& ui, const Actions& actions, const std::function<void(bool)>& show_classroom) {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {points(7), points(6)});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(12), points(display().fingers ? 14 : 7)});
    const float height = std::round(ImGui::GetFrameHeight());
    if (ImGui::BeginMainMenuBar()) {
        // On a phone they are folded into one.
        const bool folded = is_narrow();
        if (!folded || begin_menu("Menu")) {
            for (const std::string_view menu : menus) {
                if (!begin_menu(menu.data())) continue;
                for (const Action& action : actions)
                    if (action.menu == menu) draw_menu_item(ui, action);
                if (ui.input.escaped() && !folded) ImGui::CloseCurrentPopup();
                end_menu();
            }
            if (ui.input.escaped() && folded) ImGui::CloseCurrentPopup();
            if (folded) end_menu();
        }
        draw_toolbar(ui, actions, ImGui::GetContentRegionAvail().x - points(switch_width + 16));
        draw_layout_switch(ui, show_classroom);
        ImGui::EndMainMenuBar();
    }
    ImGui::PopStyleVar(2);
    return height;
}

void run_shortcut(Workspace& ui, const Actions& actions) {
    const std::string& key = ui.input.key;
    // An exercise's box takes the keyboard by itself, so the keys that lead on from there still work.
    const bool leads_on =
        ui.scene().classroom.exercise > 0 && (key.starts_with("Page") || key == "Ctrl+H" || key == "F11");
    const bool busy = (ImGui::GetIO().WantTextInput && !leads_on) || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
    // Dear ImGui leaves a drop-down list open, unless it steers by the keyboard itself.
    if (const auto& popups = ImGui::GetCurrentContext()->OpenPopupStack;
        ui.input.escaped() && !popups.empty() && popups.back().Window != nullptr &&
        (popups.back().Window->Flags & (ImGuiWindowFlags_Modal | ImGuiWindowFlags_ChildMenu)) == 0)
        ImGui::ClosePopupToLevel(popups.Size - 1, true);
    if (key.empty() || (busy && key != "Ctrl+Q" && !key.ends_with("F12"))) return;
    for (const Action& action : actions)
        if (action.shortcut == key && is_enabled(action)) ui.later(action.run);
}

} // namespace frusta::ui
