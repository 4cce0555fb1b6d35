#include "ui/features.h"

#include "ui/facts/facts_panel.h"
#include "ui/look/look_panel.h"
#include "ui/section/section_panel.h"
#include "ui/widgets/widgets.h"

#include <algorithm>
#include <utility>

namespace frusta::ui {

Features::Features(Workspace& workspace, const WindowOptions& options)
    : ui(workspace), files(ui, options), saving(ui, files, options), panes(ui, pane_tools()) {
    for (const Actions& each :
         {files.actions(), saving.actions(), camera.actions(), timeline.actions(), capturing.actions(),
          look_actions(ui), facts_actions(ui), measuring.actions(), comparing.actions(), section_actions(ui),
          parts.actions(), teaching.actions(), window_menu.actions()})
        actions.insert(actions.end(), each.begin(), each.end());
}

PaneTools Features::pane_tools() {
    const auto point = [this](PanePointer& pointer) {
        if (Pairing& pairing = capturing.pairing(); pairing.active()) {
            pointer.double_clicked = false;
            return pairing.follow(pointer);
        }
        measuring.follow(pointer);
        if (measuring.active()) pointer.double_clicked = false;
        if (pointer.right_clicked || (pointer.clicked && !measuring.active()))
            parts.click(measuring.hovered(), pointer.right_clicked);
    };
    const auto mark = [this](Sketch& sketch, Composition::Entry& pane) {
        if (ui.layout.panels) add_plane_handles(ui, sketch, pane);
        measuring.draw_pending(sketch);
        capturing.pairing().mark(sketch, pane);
    };
    const auto overlay = [this](Area pane) {
        measuring.draw_hover_mark(pane);
        capturing.draw_crop_frame(pane);
    };
    return {point, mark, overlay, [this](Scene& scene) { capturing.preview(scene); }};
}

void Features::draw_tab(SideTab tab) {
    switch (tab) {
    case SideTab::camera:
        if (ui.in_classroom()) teaching.draw_pane_choice();
        return camera.draw();
    case SideTab::look: return draw_look_panel(ui);
    case SideTab::facts: return draw_facts_panel(ui);
    case SideTab::parts: return parts.draw();
    case SideTab::measure: measuring.draw(); return comparing.draw();
    case SideTab::section: return draw_section_panel(ui);
    case SideTab::capture: return capturing.draw();
    case SideTab::lesson: return teaching.draw_lesson_panel();
    case SideTab::shader: return shader.draw();
    }
}

void Features::draw_side_panel(Area area) {
    using Tabs = std::vector<Named<SideTab>>;
    static const Tabs inspect{{SideTab::camera, "Camera"},  {SideTab::look, "Look"},       {SideTab::facts, "Facts"},
                              {SideTab::parts, "Parts"},    {SideTab::measure, "Measure"}, {SideTab::section, "Cut"},
                              {SideTab::capture, "Capture"}};
    static const Tabs classroom{{SideTab::lesson, "Lesson"},
                                {SideTab::camera, "Camera"},
                                {SideTab::shader, "Shader"},
                                {SideTab::look, "Look"},
                                {SideTab::capture, "Capture"}};
    const Tabs& tabs = ui.in_classroom() ? classroom : inspect;
    const auto current = [&] {
        return tabs[(std::ranges::find(tabs, ui.layout.tab, &Named<SideTab>::value) - tabs.begin()) % std::ssize(tabs)];
    };

    begin_region("side panel", area.position, area.size);
    ui.layout.tab = pick_button<SideTab>(tabs, current().value).value_or(ui.layout.tab);
    ImGui::BeginChild(current().name);
    draw_tab(current().value);
    ImGui::EndChild();
    ImGui::End();
}

void Features::draw() {
    const auto with_edits_held = [this](const auto& draw_some) {
        ui.document.hold_edits();
        draw_some();
        ui.attempt([this] { ui.document.release_edits(); });
    };
    run_shortcut(ui, actions);
    timeline.advance();
    camera.note_view_on_show();
    capturing.place_frame();
    comparing.poll();
    ui.watching = false;
    ui.pointing = {.lit_parameter = ui.pointing.parameter};
    const dvec2 screen = vec(ImGui::GetIO().DisplaySize);
    const double status = std::round(points(26));
    Area room{{0, 0}, screen};
    with_edits_held([&] {
        if (!ui.layout.panels) return;
        const double top =
            draw_menu_bar(ui, actions, [this](bool shown) { ui.later([=, this] { teaching.show_classroom(shown); }); });
        const double side = std::round(std::min<double>(points(370), 0.45 * screen.x));
        room = {{0, top}, max(screen - dvec2(side, top + status), 1.0)};
        draw_side_panel({{room.size.x, top}, {side, room.size.y}});
        if (const double row = std::round(points(112));
            ui.layout.browsing && !ui.in_classroom() && room.size.y > 3 * row) {
            room.size.y -= row;
            files.draw_strip({{0, top + room.size.y}, {room.size.x, row}});
        }
        if (const double bar = std::round(points(36)); timeline.wanted() && room.size.y > 3 * bar) {
            room.size.y -= bar;
            timeline.draw({{0, top + room.size.y}, {room.size.x, bar}});
        }
        if (!ui.in_classroom() || ui.scene().classroom.matrices == MatrixStrip::none) return;
        const double height = std::round(std::min<double>(std::max(strip.height(), points(176)), 0.45 * room.size.y));
        room.size.y -= height;
        strip.draw({{0, top + room.size.y}, {room.size.x, height}});
    });

    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    begin_region("panes", room.position, room.size,
                 ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    panes.draw(room);
    ImGui::End();

    with_edits_held([&] {
        if (ui.layout.panels) draw_status_bar(ui, {{0, screen.y - status}, {screen.x, status}});
        draw_messages(ui, room);
        shader.draw_card(room);
        capturing.draw_progress(room);
        parts.draw_menu();
        saving.draw_offer(room);
        if (saving.draw_question()) return; // only one dialog can be up
        window_menu.draw_dialogs(actions);
        ui.file_dialog.draw(ui);
    });
}

} // namespace frusta::ui
