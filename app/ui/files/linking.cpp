#include "ui/files/linking.h"

#include "base/strings.h"
#include "scene/files/link.h"
#include "ui/widgets/widgets.h"

namespace frusta::ui {

std::string Linking::link() const {
    if constexpr (in_browser)
        return link_to(ui.as_stated(), page_address());
    else
        return link_to(ui.as_stated(), ui.preferences.site);
}

void Linking::ask_for_site() {
    typed_ = ui.preferences.site;
    asking_ = true;
}

void Linking::draw_dialog() {
    if (!begin_dialog(ui, "Where is your Frusta site?", asking_, {520, 0})) return;
    wrapped_text("A link opens the view in a browser. It begins with the address at which you have put the site that "
                 "scripts/web makes.");
    if (ImGui::IsWindowAppearing()) give_keyboard_to_next();
    ImGui::SetNextItemWidth(-FLT_MIN);
    const bool entered =
        text_box("##site", "https://example.org/course/frusta/", typed_, ImGuiInputTextFlags_EnterReturnsTrue);
    name_item("site");
    if (toggle_button("Keep it, and copy the link", true) || entered) {
        ui.preferences.site = trimmed(typed_);
        ui.later([this] { ui.copy(link(), "the link"); });
        asking_ = false;
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

Actions Linking::actions() {
    const auto copy = [this] {
        ui.copy(link(), "the link");
        if (!in_browser && ui.preferences.site.empty()) ask_for_site();
    };
    return {{"Edit", "Copy link", "Shift+K", copy},
            only_if(!in_browser, {"Edit", "Where links lead…", "", [this] { ask_for_site(); }})};
}

} // namespace frusta::ui
