#pragma once

#include "base/math.h"

#include <optional>

struct GLFWwindow;

namespace frusta::ui {

/// Owns GLFW, one hidden window with its OpenGL context, and Dear ImGui.
class Platform {
public:
    /// `exact_size` is used as it is. Otherwise `preferred_size`, or a default, is fitted to the monitor.
    Platform(std::optional<ivec2> exact_size, std::optional<ivec2> preferred_size);
    ~Platform();
    Platform(const Platform&) = delete;
    Platform& operator=(const Platform&) = delete;

    [[nodiscard]] GLFWwindow* window() const { return window_; }
    [[nodiscard]] ivec2 size() const;

    /// Pixels to a window unit: 2 on a high-density display under macOS or Wayland.
    [[nodiscard]] float density() const;

    /// Window units to a point: 2 on a high-density display under X11 or Windows.
    [[nodiscard]] float monitor_scale() const;

    /// Swaps the buffers, no faster than the display shows them.
    void show_frame();

private:
    void open_window(std::optional<ivec2> exact_size, std::optional<ivec2> preferred_size);

    GLFWwindow* window_ = nullptr;
    double last_shown_ = 0;
};

[[nodiscard]] bool under_wayland();

/// Draws the frame that Dear ImGui last made into the current framebuffer.
void draw_interface(vec4 background);

} // namespace frusta::ui
