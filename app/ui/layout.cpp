#include "ui/panels.h"
#include "ui/widgets.h"

namespace frusta::ui {
namespace {

void draw_side_panel(App& app, Area area) {
    begin_region("side panel", area.position, area.size);
    static constexpr std::array tabs{"Camera", "Look"};
    choice_buttons(tabs, app.side_tab);
    ImGui::PushID(app.side_tab);
    ImGui::BeginChild("tab");
    if (app.side_tab == 0) draw_camera_panel(app);
    if (app.side_tab == 1) draw_look_panel(app);
    ImGui::EndChild();
    ImGui::PopID();
    ImGui::End();
}

} // namespace

void draw_layout(App& app) {
    app.mouse_help.clear();
    app.pointed_parameter.clear();
    const dvec2 screen = vec(ImGui::GetIO().DisplaySize);
    Area panes{{0, 0}, screen};
    const double status = std::round(points(26));
    if (app.panels) {
        const double top = draw_menu_bar(app);
        const double side = std::round(std::min<double>(points(350), 0.45 * screen.x));
        panes = {{0, top}, max(screen - dvec2(side, top + status), 1.0)};
        draw_side_panel(app, {{panes.size.x, top}, {side, panes.size.y}});
    }

    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    begin_region("panes", panes.position, panes.size,
                 ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    draw_camera_view(app, panes);
    ImGui::End();

    if (app.panels) draw_status_bar(app, {{0, screen.y - status}, {screen.x, status}});
    draw_messages(app, panes);
    draw_help_dialogs(app);
    app.file_dialog.draw(app);
}

} // namespace frusta::ui
