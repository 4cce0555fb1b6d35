#pragma once

#include "ui/platform/input.h"

struct GLFWwindow;

namespace frusta::ui {

/// Owns GLFW, one hidden window with its OpenGL context, and Dear ImGui.
class DesktopWindow {
public:
    /// `exact_size` is used as it is. Otherwise `preferred_size`, or a default, is fitted to the monitor.
    DesktopWindow(std::optional<ivec2> exact_size, std::optional<ivec2> preferred_size);
    ~DesktopWindow();
    DesktopWindow(const DesktopWindow&) = delete;
    DesktopWindow& operator=(const DesktopWindow&) = delete;

    /// Swaps the buffers, no faster than the display shows them.
    void show_frame();

private:
    double last_shown_ = 0;
};

/// That window, while there is one.
[[nodiscard]] GLFWwindow* glfw_window();
[[nodiscard]] bool under_wayland();

/// Has the window's events queued in `input`, which must then stay where it is.
void send_events_to(Input& input);

} // namespace frusta::ui
