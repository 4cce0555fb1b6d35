#include "ui/panels.h"
#include "ui/widgets.h"

#include <algorithm>
#include <utility>

namespace frusta::ui {
namespace {

struct Tab {
    SideTab tab;
    const char* name;
    void (*draw)(App&);
};

void draw_side_panel(App& app, Area area) {
    static const std::vector<Tab> inspect{
        {SideTab::camera, "Camera", draw_camera_panel},    {SideTab::look, "Look", draw_look_panel},
        {SideTab::facts, "Facts", draw_facts_panel},       {SideTab::parts, "Parts", draw_parts_panel},
        {SideTab::measure, "Measure", draw_measure_panel}, {SideTab::section, "Cut", draw_section_panel},
        {SideTab::capture, "Capture", draw_capture_panel}};
    static const std::vector<Tab> classroom{{SideTab::lesson, "Lesson", draw_lesson_panel},
                                            {SideTab::camera, "Camera", draw_camera_panel},
                                            {SideTab::look, "Look", draw_look_panel},
                                            {SideTab::capture, "Capture", draw_capture_panel}};
    const std::vector<Tab>& tabs = app.scene.pane == PaneKind::camera ? inspect : classroom;
    std::vector<const char*> names(tabs.size());
    std::ranges::transform(tabs, names.begin(), &Tab::name);
    int chosen = static_cast<int>((std::ranges::find(tabs, app.side_tab, &Tab::tab) - tabs.begin()) % std::ssize(tabs));

    begin_region("side panel", area.position, area.size);
    if (choice_buttons(names, chosen)) app.side_tab = tabs[chosen].tab;
    ImGui::BeginChild(tabs[chosen].name);
    tabs[chosen].draw(app);
    ImGui::EndChild();
    ImGui::End();
}

} // namespace

void draw_layout(App& app) {
    app.mouse_help.clear();
    app.lit_parameter = std::exchange(app.pointed_parameter, {});
    const dvec2 screen = vec(ImGui::GetIO().DisplaySize);
    Area panes{{0, 0}, screen};
    const double status = std::round(points(26));
    if (app.panels) {
        const double top = draw_menu_bar(app);
        const double side = std::round(std::min<double>(points(370), 0.45 * screen.x));
        panes = {{0, top}, max(screen - dvec2(side, top + status), 1.0)};
        draw_side_panel(app, {{panes.size.x, top}, {side, panes.size.y}});
        if (app.scene.pane != PaneKind::camera && app.scene.classroom.matrices != MatrixStrip::none) {
            const double strip =
                std::round(std::min<double>(std::max(app.strip_height, points(176)), 0.45 * panes.size.y));
            panes.size.y -= strip;
            draw_pipeline_strip(app, {{0, top + panes.size.y}, {panes.size.x, strip}});
        }
    }

    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    begin_region("panes", panes.position, panes.size,
                 ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    draw_panes(app, panes);
    ImGui::End();

    if (app.panels) draw_status_bar(app, {{0, screen.y - status}, {screen.x, status}});
    draw_messages(app, panes);
    draw_help_dialogs(app);
    app.file_dialog.draw(app);
}

} // namespace frusta::ui
