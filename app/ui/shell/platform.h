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

    /// Window units to a point: 2 on a high-density display under X11.
    [[nodiscard]] float monitor_scale() const;

private:
    void open_window(std::optional<ivec2> exact_size, std::optional<ivec2> preferred_size);

    GLFWwindow* window_ = nullptr;
};

/// Draws the frame that Dear ImGui last made into the current framebuffer.
void draw_interface(vec4 background);

} // namespace frusta::ui
