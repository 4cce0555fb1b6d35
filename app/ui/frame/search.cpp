#include "ui/frame/frame.h"

#include "base/strings.h"
#include "ui/widgets/widgets.h"

namespace frusta::ui {
namespace {

/// Those whose label or menu holds every word. Those that begin with the first come first.
std::vector<const Action*> actions_matching(const Actions& all, const std::string& sought) {
    const std::string lower = lower_case(trimmed(sought));
    std::vector<const Action*> found;
    for (const Action& action : all) {
        const std::string words = lower_case(action.label + ' ' + action.menu);
        if (action.run && is_enabled(action) && std::ranges::all_of(split(lower, ' '), [&](std::string_view word) {
                return words.find(word) != std::string::npos;
            }))
            found.push_back(&action);
    }
    std::ranges::stable_partition(found,
                                  [&](const Action* action) { return lower_case(action->label).starts_with(lower); });
    return found;
}

} // namespace

void WindowMenu::draw_search(const Actions& all) {
    if (!begin_dialog(ui, "Search the actions", search_open_, {520, 380})) return;
    if (ImGui::IsWindowAppearing()) {
        sought_.clear();
        give_keyboard_to_next();
    }
    const std::string before = sought_;
    ImGui::SetNextItemWidth(-FLT_MIN);
    const bool entered =
        text_box("##sought", "Such as export, top or wall", sought_, ImGuiInputTextFlags_EnterReturnsTrue);
    const std::vector<const Action*> found = actions_matching(all, sought_);
    const int step = ImGui::IsKeyPressed(ImGuiKey_DownArrow) ? 1 : ImGui::IsKeyPressed(ImGuiKey_UpArrow) ? -1 : 0;
    found_ = sought_ != before || ImGui::IsWindowAppearing()
                 ? 0
                 : std::max(std::min(found_ + step, static_cast<int>(found.size()) - 1), 0);
    const Action* chosen = entered && !found.empty() ? found[found_] : nullptr;

    ImGui::BeginChild("found");
    if (found.empty()) faint_text("No action has those words.");
    for (int i = 0; i < std::ssize(found); ++i) {
        ImGui::PushID(i);
        if (selectable_text(found[i]->label, i == found_)) chosen = found[i];
        if (i == found_ && step != 0) ImGui::SetScrollHereY();
        const std::string where =
            std::string(found[i]->menu) + (*found[i]->shortcut == 0 ? "" : "  ·  " + keyed(found[i]->shortcut));
        ImGui::SameLine(ImGui::GetContentRegionMax().x - ImGui::CalcTextSize(where.c_str()).x);
        faint_text(where);
        ImGui::PopID();
    }
    ImGui::EndChild();
    if (chosen != nullptr) {
        search_open_ = false;
        ImGui::CloseCurrentPopup();
        ui.later(chosen->run);
    }
    ImGui::EndPopup();
}

} // namespace frusta::ui
