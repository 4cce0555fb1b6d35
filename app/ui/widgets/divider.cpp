#include "ui/widgets/divider.h"

#include "ui/widgets/widgets.h"

namespace frusta::ui {

void Divider::draw(Workspace& ui, const char* name, Area room, int axis, double at, dvec2 limits) {
    Area grip = room;
    grip.size[axis] = std::round(points(display().fingers ? 12 : 6));
    grip.position[axis] += std::round(at * room.size[axis] - grip.size[axis] / 2);

    // A window of its own, which lies over the regions on both sides.
    ImGui::SetNextWindowPos(im(grip.position));
    ImGui::SetNextWindowSize(im(max(grip.size, 1.0)));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1, 1});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    ImGui::Begin(name, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground |
                     ImGuiWindowFlags_NoFocusOnAppearing | ImGuiWindowFlags_NoNav);
    ImGui::PopStyleVar(2);
    ImGui::InvisibleButton("grip", im(max(grip.size, 1.0)));
    name_item(name);
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) {
        ImGui::SetMouseCursor(axis == 0 ? ImGuiMouseCursor_ResizeEW : ImGuiMouseCursor_ResizeNS);
        ImGui::GetWindowDrawList()->AddRectFilled(im(grip.position), im(grip.position + grip.size),
                                                  packed(faded(ui.palette().accent, 0.5)));
        ui.pointing.help = "Drag to move the edge  ·  Double click puts it back";
        if (ui.input.double_click) share_.reset();
    }
    if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, drag_threshold()) &&
        limits[0] < limits[1])
        share_ =
            std::clamp((vec(ImGui::GetIO().MousePos) - room.position)[axis] / room.size[axis], limits[0], limits[1]);
    ImGui::End();
}

} // namespace frusta::ui
