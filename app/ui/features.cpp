#include "ui/features.h"

#include "ui/facts/facts_panel.h"
#include "ui/look/look_panel.h"
#include "ui/section/section_panel.h"
#include "ui/widgets/widgets.h"

#include <algorithm>
#include <imgui_impl_opengl3.h>
#include <utility>

namespace frusta::ui {
namespace {

constexpr float status_height = 26; // points

} // namespace

Features::Features(Workspace& workspace, const WindowOptions& options, Preferences saved)
    : ui(workspace), files(ui, options), saving(ui, files, options), panes(ui, pane_tools()), saved_(std::move(saved)) {
    for (const Actions& each :
         {files.actions(), saving.actions(), camera.actions(), timeline.actions(), capturing.handing_over().actions(),
          capturing.actions(), linking.actions(), look_actions(ui), figure.actions(), fields.actions(),
          facts_actions(ui), clashes.actions(), measuring.actions(), comparing.actions(), section_actions(ui),
          parts.actions(), teaching.actions(), window_menu.actions()})
        actions.insert(actions.end(), each.begin(), each.end());
    actions.push_back({"Classroom", "One pane alone", "Shift+M", [this] { panes.toggle_filling(); },
                       [this] { return ui.layout.filling.has_value(); }, [this] { return ui.in_classroom(); }});
    for (Action& action : actions)
        action.shortcut = shortcut_here(action.shortcut);
}

PaneTools Features::pane_tools() {
    const auto point = [this](PanePointer& pointer) {
        if (Pairing& pairing = capturing.pairing(); pairing.active()) {
            pointer.double_clicked = false;
            return pairing.follow(pointer);
        }
        if (!measuring.active() && capturing.point_at_cameras(pointer)) return void(pointer.double_clicked = false);
        measuring.follow(pointer);
        fields.follow(pointer);
        if (measuring.active()) pointer.double_clicked = false;
        if (pointer.right_clicked || (pointer.clicked && !measuring.active()))
            parts.click(measuring.hovered(), pointer.right_clicked);
    };
    const auto mark = [this](Sketch& sketch, Composition::Entry& pane) {
        figure.add_handles(sketch, pane);
        if (ui.good().has_panels()) return;
        if (ui.layout.panels) add_plane_handles(ui, sketch, pane);
        measuring.draw_pending(sketch);
        capturing.pairing().mark(sketch, pane);
    };
    const auto overlay = [this](Area pane) {
        measuring.draw_hover_mark(pane);
        fields.draw_value(pane);
        capturing.draw_crop_frame(pane);
    };
    return {point, mark, overlay, [this](Scene& scene) { capturing.preview(scene); }};
}

void Features::draw_tab(SideTab tab) {
    switch (tab) {
    case SideTab::camera:
        if (ui.in_classroom()) teaching.draw_pane_choice();
        return camera.draw();
    case SideTab::look:
        fields.draw();
        draw_look_panel(ui);
        return figure.draw();
    case SideTab::facts: clashes.draw(); return draw_facts_panel(ui);
    case SideTab::parts: return parts.draw();
    case SideTab::measure:
        // Beside another model, the comparison is what the tab is for.
        if (ui.good().has_reference()) comparing.draw();
        measuring.draw();
        if (!ui.good().has_reference()) comparing.draw();
        return;
    case SideTab::section: return draw_section_panel(ui);
    case SideTab::capture: return capturing.draw();
    case SideTab::lesson: return teaching.draw_lesson_panel();
    case SideTab::shader: return shader.draw();
    case SideTab::explain: return explaining.draw();
    }
}

void Features::draw_side_panel(Area area) {
    using Tabs = std::vector<Named<SideTab>>;
    static const Tabs inspect{{SideTab::camera, "Camera"},  {SideTab::look, "Look"},       {SideTab::facts, "Facts"},
                              {SideTab::parts, "Parts"},    {SideTab::measure, "Measure"}, {SideTab::section, "Cut"},
                              {SideTab::capture, "Capture"}};
    static const Tabs classroom{{SideTab::lesson, "Lesson"}, {SideTab::camera, "Camera"},
                                {SideTab::shader, "Shader"}, {SideTab::explain, "Explain"},
                                {SideTab::look, "Look"},     {SideTab::capture, "Capture"}};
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

/// Under the panes lies a band, with the step's sliders and its matrix. An exercise needs the height of the side.
void Features::lay_out_for_presenting() {
    Area& room = ui.layout.panes;
    const Area all = room;
    const bool matrix = ui.scene().classroom.matrices != MatrixStrip::none;
    if (ui.scene().classroom.exercise > 0) {
        room.size.x = std::round(all.size.x / 2);
        teaching.draw_band({{room.size.x, 0}, all.size - dvec2(room.size.x, 0)});
        if (!matrix) return;
        room.size.y = std::round(all.size.y / 2);
        return strip.draw({{0, room.size.y}, room.size});
    }
    const double needed = std::max(teaching.band_height(), matrix ? points(142) : 0);
    const double share = band_edge_.share(1 - std::min(needed / all.size.y, 0.52));
    room.size.y = std::round(share * all.size.y);
    const Area band{{0, room.size.y}, all.size - dvec2(0, room.size.y)};
    const double left = std::round((matrix ? 0.54 : 1) * band.size.x);
    teaching.draw_band({band.position, {left, band.size.y}});
    if (matrix) strip.draw_large({band.position + dvec2(left, 0), band.size - dvec2(left, 0)});
    band_edge_.draw(ui, "band's edge", all, 1, share, {0.3, 0.92});
}

/// The panes get the room that is left.
void Features::lay_out_panels() {
    const dvec2 screen = vec(ImGui::GetIO().DisplaySize);
    Area& room = ui.layout.panes = {{0, 0}, screen};
    if (!ui.layout.panels || (ui.layout.embedded && !ui.in_classroom())) return;
    if (is_presenting()) return lay_out_for_presenting();
    const auto from_bottom = [&](double height) {
        room.size.y = std::max(room.size.y - std::round(height), 1.0);
        return Area{{0, room.position.y + room.size.y}, {room.size.x, std::round(height)}};
    };
    if (has_status_bar()) {
        room.position.y =
            draw_menu_bar(ui, actions, [this](bool shown) { ui.later([=, this] { teaching.show_classroom(shown); }); });
        room.size.y -= room.position.y;
        from_bottom(points(status_height));
    }
    // On an upright tablet or phone, the side panel lies below.
    const bool upright = screen.x < screen.y && screen.x < points(1000);
    if (upright) {
        draw_side_panel(from_bottom(
            std::min<double>(points(is_narrow() ? 420 : 360), (ui.in_classroom() ? 0.5 : 0.4) * room.size.y)));
    } else {
        // Code needs longer lines than words do.
        const bool code =
            ui.in_classroom() && (ui.layout.tab == SideTab::shader ||
                                  (ui.layout.tab == SideTab::lesson && ui.scene().classroom.caption.shows_shader()));
        const double usual = 1 - std::min<double>(points(code ? 530 : 370) / screen.x, 0.45),
                     share = side_edge_.share(usual);
        const double side = std::round((1 - share) * screen.x);
        side_edge_.draw(ui, "side panel's edge", room, 0, share, {0.25, 1 - points(240) / screen.x});
        room.size.x = std::max(screen.x - side, 1.0);
        draw_side_panel({{room.size.x, room.position.y}, {side, room.size.y}});
    }
    if (const double row = points(112); ui.layout.browsing && !ui.in_classroom() && room.size.y > 3 * row)
        files.draw_strip(from_bottom(row));
    if (const double bar = points(36); timeline.wanted() && room.size.y > 3 * bar) timeline.draw(from_bottom(bar));
    if (!ui.in_classroom() || ui.scene().classroom.matrices == MatrixStrip::none) return;
    const double share =
        strip_edge_.share(1 - std::min<double>(std::max(strip.height(), points(176)) / room.size.y, 0.45));
    strip_edge_.draw(ui, "strip's edge", room, 1, share, {0.2, 0.92});
    strip.draw(from_bottom((1 - share) * room.size.y));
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
    with_edits_held([this] { lay_out_panels(); });
    const Area room = ui.layout.panes;

    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    begin_region("panes", room.position, room.size,
                 ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    panes.draw(room);
    ImGui::End();

    with_edits_held([&] {
        const dvec2 screen = vec(ImGui::GetIO().DisplaySize);
        const double status = std::round(points(status_height));
        if (has_status_bar()) draw_status_bar(ui, {{0, screen.y - status}, {screen.x, status}});
        draw_messages(ui, room);
        shader.draw_card(room);
        capturing.draw_progress(room);
        parts.draw_menu();
        saving.draw_offer(room);
        if (saving.draw_question()) return; // only one dialog can be up
        window_menu.draw_dialogs(actions);
        linking.draw_dialog();
        ui.file_dialog.draw(ui);
    });
}

void Features::draw_frame() {
    ImGui_ImplOpenGL3_NewFrame(); // first, so that the font texture which the theme replaces exists

    // The interface is never so large that the window has no room left for the picture.
    const Display screen = display();
    const vec2 room = vec2(screen.size) / (screen.size.x < screen.size.y ? vec2(320, 480) : vec2(560, 320));
    float wanted = screen.scale * static_cast<float>(ui.preferences.interface_scale);
    // The back row reads a share of the screen, however many pixels that has.
    if (is_presenting())
        wanted = std::max(
            wanted,
            std::floor(std::min(static_cast<float>(screen.size.x) / 170, static_cast<float>(screen.size.y) / 128)) / 4);
    ui.theme.apply(ui.preferences.light_theme,
                   std::min(wanted, std::max(std::floor(4 * std::min(room.x, room.y)) / 4, 0.75F)), screen.density);

    begin_platform_frame();
    ui.input.feed();
    ImGui::NewFrame();
    draw();
    ImGui::Render();

    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    draw_interface(ui.palette().background);
    ui.attempt([] { gl::check_errors("drawing the panels"); });
}

void Features::run_frame(const std::function<void()>& show) {
    files.poll();
    teaching.poll();
    draw_frame();
    show();
    panes.work_in_background();
    ui.finish_frame();
    saving.poll();
    keep_preferences();
}

double Features::next_due() const {
    const double now = clock_time();
    double due = ui.notice ? ui.notice->expiry : infinity;
    for (const double time : {ui.input.last_motion_time + tooltip_delay, panes.wheel_rest_time()})
        if (time > now) due = std::min(due, time);
    if (ui.watching || ui.loader.running() ||
        std::ranges::count(ui.requests.pending(), false, &Requests::Pending::stopped) > 0)
        due = std::min(due, now + 0.1);
    return due;
}

void Features::keep_preferences() {
    try {
        if (saved_ != ui.preferences) save_preferences(std::exchange(saved_, ui.preferences), ui.preferences);
    } catch (const std::exception& error) {
        ui.report("the settings were not saved: " + message_of(error));
    }
}

} // namespace frusta::ui
