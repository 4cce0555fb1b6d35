#include "ui/widgets/number_box.h"

#include "base/strings.h"
#include "lessons/formula.h"
#include "ui/widgets/widgets.h"

#include <utility>

namespace frusta::ui {
namespace {

/// Dear ImGui takes this long to give a box the keyboard.
constexpr int frames_to_focus = 3;

} // namespace

void NumberBoxes::start(Workspace& ui, ImGuiID id) {
    open_ = id;
    frames_open_ = 0;
    edited_ = false;
    ui.input.hold_for(frames_to_focus + 1);
}

void NumberBoxes::open(Workspace& ui, const std::string& name) {
    start(ui, ImGui::GetID(name.c_str()));
}

std::optional<double> NumberBoxes::draw_open(Workspace& ui, const Box& box, ImGuiID previous) {
    if (frames_open_++ == 0) {
        if (!edited_) text_ = box.shown;
        give_keyboard_to_next();
    }
    ImGui::SetNextItemWidth(box.width);
    // Asking for completion keeps Tab from Dear ImGui, which would pass over the boxes that are closed.
    const bool entered = text_box("##typed", "", text_,
                                  ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll |
                                      ImGuiInputTextFlags_CallbackCompletion);
    name_item(box.name);
    edited_ = edited_ || ImGui::IsItemEdited();
    const bool tabbed = frames_open_ > frames_to_focus && (ui.input.key == "Tab" || ui.input.key == "Shift+Tab");
    if (!entered && !tabbed && (ImGui::IsItemActive() || frames_open_ <= frames_to_focus)) return std::nullopt;

    const ImGuiID id = std::exchange(open_, 0);
    std::optional<double> number;
    try {
        if (edited_ && !ui.input.escaped()) number = typed_number(text_);
    } catch (const Error& error) {
        ui.refuse(box.name + " stays as it was: " + error.what());
        if (entered) start(ui, id); // so that the slip can be mended
        edited_ = true;
        return std::nullopt;
    }
    if (number) entered_ = {id, *number};
    if (number && ui.notice && ui.notice->error && ui.notice->expiry < infinity) ui.notice.reset();
    opening_next_ = ui.input.key == "Tab";
    if (ui.input.key == "Shift+Tab") start(ui, previous);
    return number;
}

std::optional<double> NumberBoxes::draw(Workspace& ui, const Box& box) {
    const ImGuiID id = ImGui::GetID(box.name.c_str()), previous = std::exchange(last_drawn_, id);
    if (std::exchange(opening_next_, false)) start(ui, id);
    if (entered_ && entered_->first == id) {
        const double wanted = std::exchange(entered_, {})->second;
        if (ui.document.camera_problem().empty() && !(ui.notice && ui.notice->error) &&
            std::abs(box.value - wanted) > 1e-6 * std::abs(wanted) + 1e-12)
            ui.refuse(box.name + " cannot be " + short_number(wanted, 6) + ", so it is " + box.shown);
    }

    ImGui::PushID(box.name.c_str());
    std::optional<double> number;
    if (open_ == id) {
        number = draw_open(ui, box, previous);
    } else {
        const auto& colours = ImGui::GetStyle().Colors;
        ImGui::PushStyleColor(ImGuiCol_Button, box.bare ? ImVec4() : colours[ImGuiCol_FrameBg]);
        ImGui::PushStyleColor(ImGuiCol_ButtonHovered, colours[ImGuiCol_FrameBgHovered]);
        ImGui::PushStyleColor(ImGuiCol_ButtonActive, colours[ImGuiCol_FrameBgActive]);
        ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
        const bool released = ImGui::Button((box.shown + "###closed").c_str(), {box.width, 0});
        ImGui::PopStyleVar();
        ImGui::PopStyleColor(3);
        name_item(box.name);
        if (!ImGui::IsItemActive()) note_text_box({});
        if (ImGui::IsItemActive())
            dragged_ = !ImGui::IsItemActivated() &&
                       (dragged_ || ImGui::IsMouseDragging(ImGuiMouseButton_Left, drag_threshold()));
        if (released && !dragged_) start(ui, id);
    }
    ImGui::PopID();
    return number;
}

} // namespace frusta::ui
