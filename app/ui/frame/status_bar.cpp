#include "ui/frame/frame.h"

#include "base/strings.h"
#include "scene/quantity.h"
#include "ui/widgets/widgets.h"

namespace frusta::ui {
namespace {

std::string summary_of(const Scene& scene, const std::string& place) {
    if (scene.models.empty()) return "No model";
    std::array<std::size_t, 3> counts{};
    for (const SceneModel& entry : scene.models) {
        counts[0] += entry.model().totals.triangles;
        counts[1] += entry.model().totals.lines;
        counts[2] += entry.model().totals.points;
    }
    std::string summary = elided(printable(scene.models[0].file.filename().string()), points(220));
    if (scene.models.size() > 1) summary += " and " + std::to_string(scene.models.size() - 1) + " more";
    if (!place.empty()) summary += ", " + place;
    Box box;
    for (const SceneModel& entry : scene.models)
        box.add(entry.model().bounds);
    summary += "  ·  " + size_text(box, printable(unit_of(scene)), 4);
    constexpr std::array nouns{"triangle", "line", "point"};
    for (int i = 0; i < 3; ++i)
        if (counts[i] > 0) summary += "  ·  " + counted(counts[i], nouns[i]);
    return summary;
}

void draw_warnings(Workspace& ui) {
    const std::vector<std::string> warnings = warnings_of(ui.scene());
    if (warnings.empty()) return;
    ImGui::SameLine(0, points(12));
    ImGui::PushStyleColor(ImGuiCol_Text, im(ui.palette().gold));
    if (ImGui::SmallButton(counted(warnings.size(), "warning").c_str())) ImGui::OpenPopup("warnings");
    name_item("warnings");
    ImGui::PopStyleColor();
    ImGui::SetNextWindowSizeConstraints({points(480), 0}, {points(480), points(400)});
    if (!ImGui::BeginPopup("warnings")) return;
    for (const std::string& warning : warnings) {
        ui.theme.will_show(warning);
        wrapped_text(warning);
    }
    ImGui::EndPopup();
}

void draw_arrivals(const Workspace& ui) {
    std::size_t ready = 0, all = 0;
    for (const SceneModel& entry : ui.scene().models) {
        if (!entry.model().provisional) continue;
        ready += images_ready(entry.model());
        all += entry.model().images.size();
    }
    if (all == 0) return;
    ImGui::SameLine(0, points(16));
    text(grouped(ready) + " of " + counted(all, "texture"), ui.palette().accent);
}

void draw_requests(Workspace& ui) {
    Requests& requests = ui.requests;
    const auto pending = requests.pending();
    if (pending.empty()) return;
    const auto [title, fraction, stopped] = std::ranges::min(pending, {}, &Requests::Pending::stopped);
    ImGui::SameLine(0, points(16));
    text(stopped ? "Stopped" : title, ui.palette().accent);
    ImGui::SameLine();
    if (stopped) return ImGui::SmallButton("Go on") ? requests.resume() : void();
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
    ImGui::ProgressBar(static_cast<float>(fraction), {points(90), 0}, "");
    ImGui::PopStyleVar();
    ImGui::SameLine();
    if (ImGui::SmallButton("Cancel")) requests.stop();
    name_item("Cancel the task");
}

} // namespace

void draw_status_bar(Workspace& ui, Area area) {
    begin_region("status", area.position, area.size, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::SetCursorPosY(std::round((static_cast<float>(area.size.y) - ImGui::GetFontSize()) / 2));
    text(summary_of(ui.scene(), ui.layout.place_in_folder));
    draw_warnings(ui);
    draw_arrivals(ui);
    draw_requests(ui);
    ImGui::SameLine(0, points(24));
    const float room = ImGui::GetContentRegionAvail().x;
    const std::string help = elided(ui.pointing.help.empty() ? "H shows the mouse and keys" : ui.pointing.help, room);
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::max(room - ImGui::CalcTextSize(help.c_str()).x, 0.0F));
    faint_text(room > points(150) && !display().fingers ? help : "");
    ImGui::End();
}

} // namespace frusta::ui
