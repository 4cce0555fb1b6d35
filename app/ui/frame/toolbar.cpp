#include "ui/frame/frame.h"

#include "ui/widgets/widgets.h"

namespace frusta::ui {
namespace {

/// Strokes on a grid of 16 by 16, with y down.
struct Icon {
    std::vector<std::vector<dvec2>> paths;
    dvec3 ring{0}; ///< its centre and radius
};

struct ToolButton {
    const char* name;
    const char* action; ///< its label; none for the list of views
    Icon icon;
};

const std::vector<ToolButton>& tool_buttons() {
    static const std::vector<ToolButton> buttons{
        {"open",
         "Open…",
         {{{{1, 13}, {1, 3}, {6, 3}, {8, 5}, {13, 5}, {13, 7}}, {{1, 13}, {4, 7}, {15, 7}, {12, 13}, {1, 13}}}}},
        {"views",
         nullptr,
         {{{{8, 1}, {14, 4.5}, {14, 11.5}, {8, 15}, {2, 11.5}, {2, 4.5}, {8, 1}},
           {{2, 4.5}, {8, 8}, {14, 4.5}},
           {{8, 8}, {8, 15}}}}},
        {"measure",
         "Measure a face, an edge or a hole",
         {{{{1, 11}, {11, 1}, {15, 5}, {5, 15}, {1, 11}},
           {{3.5, 8.5}, {5.5, 10.5}},
           {{6, 6}, {8, 8}},
           {{8.5, 3.5}, {10.5, 5.5}}}}},
        {"cut",
         "Add a clip plane",
         {{{{3, 5}, {3, 2}, {13, 2}, {13, 5}},
           {{3, 11}, {3, 14}, {13, 14}, {13, 11}},
           {{0, 8}, {4, 8}},
           {{6, 8}, {10, 8}},
           {{12, 8}, {16, 8}}}}},
        {"check", "Facts and defects", {{{{4.5, 8}, {7, 10.7}, {11.5, 5.5}}}, {8, 8, 7}}},
        {"capture",
         "Capture at any size…",
         {{{{1, 5}, {4, 5}, {6, 2}, {10, 2}, {12, 5}, {15, 5}, {15, 14}, {1, 14}, {1, 5}}}, {8, 9, 2.8}}},
        {"search", "Search the actions…", {{{{10, 10}, {15, 15}}}, {6.5, 6.5, 5}}}};
    return buttons;
}

bool icon_button(const Workspace& ui, const ToolButton& tool, float width, bool lit) {
    const dvec2 size(width, ImGui::GetFrameHeight());
    const dvec2 corner(ImGui::GetCursorScreenPos().x, ImGui::GetWindowPos().y);
    ImGui::SetCursorScreenPos(im(corner));
    const bool clicked = ImGui::InvisibleButton(tool.name, im(size));
    name_item(std::string(tool.name) + " tool");
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (lit || ImGui::IsItemHovered())
        list.AddRectFilled(im(corner + dvec2(1, 2)), im(corner + size - dvec2(1, 2)),
                           ImGui::GetColorU32(lit ? ImGuiCol_ButtonActive : ImGuiCol_ButtonHovered), points(4));
    const auto at = [&](dvec2 point) {
        return im(round(corner + size / 2.0) + (point - 8.0) * double{points(1)} + 0.5);
    };
    for (const std::vector<dvec2>& path : tool.icon.paths) {
        for (const dvec2 point : path)
            list.PathLineTo(at(point));
        list.PathStroke(packed(ui.palette().text), 0, points(1.2F));
    }
    if (const dvec3 ring = tool.icon.ring; ring.z > 0)
        list.AddCircle(at(ring), points(static_cast<float>(ring.z)), packed(ui.palette().text), 0, points(1.2F));
    return clicked;
}

void draw_views(Workspace& ui, const Actions& actions) {
    if (!ImGui::IsPopupOpen("views")) return;
    ImGui::SetNextWindowPos({ImGui::GetItemRectMin().x, ImGui::GetItemRectMax().y});
    if (!ImGui::BeginPopup("views")) return;
    for (const Action& action : actions)
        if (const std::string_view key = action.shortcut; action.menu == std::string_view("View") && !key.empty() &&
                                                          (key == "Enter" || (key.back() >= '0' && key.back() <= '9')))
            draw_menu_item(ui, action);
    ImGui::EndPopup();
}

} // namespace

void draw_toolbar(Workspace& ui, const Actions& actions, float width) {
    const float each = std::min(std::floor(width / static_cast<float>(tool_buttons().size())), points(34));
    if (each < points(22)) return;
    for (const ToolButton& tool : tool_buttons()) {
        const float start = ImGui::GetCursorPosX();
        const auto action =
            tool.action == nullptr ? actions.end() : std::ranges::find(actions, tool.action, &Action::label);
        const bool known = action != actions.end();
        if (icon_button(ui, tool, each, known && action->checked && action->checked()))
            known ? ui.later(action->run) : ImGui::OpenPopup("views");
        hint(ui, known ? action->label + " (" + keyed(action->shortcut) + ')' : "The standard views");
        if (!known) draw_views(ui, actions);
        ImGui::SetCursorPosX(start + each);
    }
}

} // namespace frusta::ui
