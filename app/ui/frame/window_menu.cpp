#include "ui/frame/frame.h"

#include "ui/platform/platform.h"
#include "ui/widgets/widgets.h"

#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace frusta::ui {

namespace {

std::span<GLFWmonitor*> all_monitors() {
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    return {monitors, static_cast<std::size_t>(count)};
}

Rect place_of(GLFWwindow* window) {
    Rect place;
    if (!under_wayland()) glfwGetWindowPos(window, &place.x, &place.y);
    glfwGetWindowSize(window, &place.width, &place.height);
    return place;
}

} // namespace

void WindowMenu::fill(GLFWmonitor* monitor) {
    const GLFWvidmode* mode = glfwGetVideoMode(monitor);
    windowed_ = place_of(ui.window);
    glfwSetWindowMonitor(ui.window, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
}

void WindowMenu::toggle_full_screen() {
    if (const auto place = std::exchange(windowed_, {}))
        return glfwSetWindowMonitor(ui.window, nullptr, place->x, place->y, place->width, place->height, 0);
    const auto monitors = all_monitors();
    screens_open_ = under_wayland() && monitors.size() > 1; // it does not tell a window where it is
    if (monitors.empty() || screens_open_) return;

    // The monitor that shows most of the window, so that it can be dragged to a projector first.
    fill(*std::ranges::max_element(monitors, {}, [&](GLFWmonitor* each) {
        Rect area;
        glfwGetMonitorWorkarea(each, &area.x, &area.y, &area.width, &area.height);
        const Rect shared = intersection(area, place_of(ui.window));
        return shared.empty() ? 0 : shared.width * shared.height;
    }));
}

void WindowMenu::draw_screens() {
    int number = 0;
    for (GLFWmonitor* monitor : all_monitors()) {
        const GLFWvidmode* mode = glfwGetVideoMode(monitor);
        ImGui::PushID(++number);
        if (selectable_text(
                fmt::format("{}   {}, {}×{}", number, glfwGetMonitorName(monitor), mode->width, mode->height), false) ||
            ui.input.key == std::to_string(number)) {
            screens_open_ = false;
            ImGui::CloseCurrentPopup();
            fill(monitor);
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
        {"File"},
        {"File", "Quit", "Ctrl+Q", [this] { glfwSetWindowShouldClose(ui.window, GLFW_TRUE); }},
        {"Window", "Panels", "P", [this] { ui.layout.panels = !ui.layout.panels; },
         [this] { return ui.layout.panels; }},
        {"Window", "Full screen", "F11", [this] { toggle_full_screen(); }, [this] { return full_screen(); }},
        {"Window", "Light theme", "T", toggle_theme, [&chosen] { return chosen.light_theme; }},
        rescale("Larger interface", "Ctrl+=", 0.25),
        rescale("Smaller interface", "Ctrl+-", -0.25),
        {"Help", "Mouse and keys", "H", [this] { help_open_ = true; }},
        {"Help", "About Frusta", "F1", [this] { about_open_ = true; }},
    };
}

} // namespace frusta::ui
