#include "ui/frame/frame.h"

#include "ui/platform/platform.h"
#include "ui/widgets/widgets.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace frusta::ui {

void WindowMenu::toggle_full_screen() {
    screens_open_ = !is_full_screen() && !screens_to_choose().empty();
    if (!screens_open_) set_full_screen(!is_full_screen());
}

void WindowMenu::draw_screens() {
    int number = 0;
    for (const std::string& name : screens_to_choose()) {
        ImGui::PushID(++number);
        if (selectable_text(fmt::format("{}   {}", number, name), false) || ui.input.key == std::to_string(number)) {
            screens_open_ = false;
            ImGui::CloseCurrentPopup();
            set_full_screen(true, number - 1);
        }
        ImGui::PopID();
    }
}

Actions WindowMenu::actions() {
    Preferences& chosen = ui.preferences;
    const auto toggle_theme = [&chosen, this] {
        const bool light = chosen.light_theme = !chosen.light_theme;
        ui.document.edit_throughout([light](Scene& scene) {
            if (scene.look.background == (light ? dark_background : light_background))
                scene.look.background = light ? light_background : dark_background;
        });
    };
    const auto rescale = [&chosen](const char* label, const char* key, double step) {
        const auto stepped = [&chosen, step] { return std::clamp(chosen.interface_scale + step, 0.75, 2.0); };
        return Action{"Window", label,
                      key,      [&chosen, stepped] { chosen.interface_scale = stepped(); },
                      {},       [&chosen, stepped] { return stepped() != chosen.interface_scale; }};
    };
    return {
        only_if(!in_browser, {"File"}),
        only_if(!in_browser, {"File", "Quit", "Ctrl+Q", ask_to_close}),
        {"Window", "Panels", "P", [this] { ui.layout.panels = !ui.layout.panels; },
         [this] { return ui.layout.panels; }},
        {"Window", "Full screen", "F11", [this] { toggle_full_screen(); }, is_full_screen},
        {"Window", "Light theme", "T", toggle_theme, [&chosen] { return chosen.light_theme; }},
        rescale("Larger interface", "Ctrl+=", 0.25),
        rescale("Smaller interface", "Ctrl+-", -0.25),
        {"Help", "Search the actions…", "Ctrl+K", [this] { search_open_ = true; }},
        {"Help", "Mouse and keys", "H", [this] { help_open_ = true; }},
        {"Help", "About Frusta", "F1", [this] { about_open_ = true; }},
    };
}

} // namespace frusta::ui
