#include "ui/platform/desktop/window.h"
#include "ui/platform/platform.h"

#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

namespace frusta::ui {
namespace {

std::optional<Rect> windowed_place; ///< where the window was before it filled the screen

std::span<GLFWmonitor*> all_monitors() {
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    return {monitors, static_cast<std::size_t>(count)};
}

Rect place_of_window() {
    Rect place;
    if (!under_wayland()) glfwGetWindowPos(glfw_window(), &place.x, &place.y);
    glfwGetWindowSize(glfw_window(), &place.width, &place.height);
    return place;
}

int share_of_window(GLFWmonitor* monitor) {
    Rect area;
    glfwGetMonitorWorkarea(monitor, &area.x, &area.y, &area.width, &area.height);
    const Rect shared = intersection(area, place_of_window());
    return shared.empty() ? 0 : shared.width * shared.height;
}

} // namespace

std::vector<std::string> screens_to_choose() {
    std::vector<std::string> names;
    if (under_wayland() && all_monitors().size() > 1)
        for (GLFWmonitor* monitor : all_monitors()) {
            const GLFWvidmode* mode = glfwGetVideoMode(monitor);
            names.push_back(fmt::format("{}, {}×{}", glfwGetMonitorName(monitor), mode->width, mode->height));
        }
    return names;
}

bool is_full_screen() {
    return windowed_place.has_value();
}

void set_full_screen(bool full, std::optional<std::size_t> screen) {
    if (const auto place = std::exchange(windowed_place, {}))
        glfwSetWindowMonitor(glfw_window(), nullptr, place->x, place->y, place->width, place->height, 0);
    const auto monitors = all_monitors();
    if (!full || screen.value_or(0) >= monitors.size()) return;
    // The one that shows most of the window, so that it can be dragged to a projector first.
    GLFWmonitor* monitor = screen ? monitors[*screen] : *std::ranges::max_element(monitors, {}, share_of_window);
    const GLFWvidmode* mode = glfwGetVideoMode(monitor);
    windowed_place = place_of_window();
    glfwSetWindowMonitor(glfw_window(), monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
}

} // namespace frusta::ui
