#include "ui/platform/platform.h"

#include "base/desktop.h"
#include "base/error.h"
#include "base/job.h"
#include "gl/glfw_context.h"
#include "gl/handle.h"
#include "ui/platform/wake.h"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <mutex>
#include <thread>

namespace frusta::ui {
namespace {

// Background work may finish before GLFW has started or after it has ended.
std::mutex wake_mutex;
bool can_wake = false;
std::atomic<bool> woken = false;

void allow_waking(bool allowed) {
    const std::lock_guard lock(wake_mutex);
    can_wake = allowed;
}

/// Whether the system scales a window's units to the display, so that they are points. Elsewhere they are pixels.
bool units_are_points() {
    return on_macos || under_wayland();
}

ivec2 fitted_to_monitor(std::optional<ivec2> preferred) {
    GLFWmonitor* monitor = glfwGetPrimaryMonitor();
    float scale = 1;
    ivec2 room(0);
    if (monitor != nullptr) {
        glfwGetMonitorContentScale(monitor, &scale, nullptr);
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &room.x, &room.y);
    }
    scale = std::max(scale, 1.0F);
    // Wayland tells only the monitor's pixels, with nothing taken off for panels and the title bar.
    if (under_wayland()) room = vec2(room) / scale * 0.9F;
    const ivec2 size = preferred.value_or(vec2(1280, 720) * (units_are_points() ? 1 : scale));
    return room.x > 0 && room.y > 0 ? min(size, room) : size;
}

} // namespace

bool under_wayland() {
#ifdef GLFW_PLATFORM_WAYLAND
    return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
    return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
}

bool take_wake_up() {
    return woken.exchange(false);
}

void wake_window() {
    woken = true;
    const std::lock_guard lock(wake_mutex);
    if (can_wake) glfwPostEmptyEvent();
}

void draw_interface(vec4 background) {
    glClearColor(background.r, background.g, background.b, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

Platform::Platform(std::optional<ivec2> exact_size, std::optional<ivec2> preferred_size) {
    if (!gl::start_glfw())
        throw driver_error("there is no display to open a window on (" + gl::last_glfw_error() +
                           "); set DISPLAY, or make a picture without one: frusta render FILE -o picture.png");
    try {
        open_window(exact_size, preferred_size);
    } catch (...) {
        glfwTerminate();
        throw;
    }
    allow_waking(true);
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;

    io.ConfigInputTextCursorBlink = false; // blinking would keep an untouched window busy
    ImGui_ImplGlfw_InitForOpenGL(window_, false);
    ImGui_ImplOpenGL3_Init("#version 410 core");
}

void Platform::open_window(std::optional<ivec2> exact_size, std::optional<ivec2> preferred_size) {
    const ivec2 size = exact_size ? *exact_size : fitted_to_monitor(preferred_size);
    constexpr int largest_side = 16384;
    if (size.x > largest_side || size.y > largest_side)
        throw usage_error("a window can be at most 16384 pixels a side; frusta render makes larger pictures");
    window_ = gl::open_hidden_window(size.x, size.y);
    glfwSwapInterval(under_wayland() ? 0 : 1);
}

void Platform::show_frame() {
    // Under Wayland, a swap that waits for the display waits for ever while the window is out of sight.
    if (under_wayland()) {
        int rate = 60, count = 0;
        GLFWmonitor** monitors = glfwGetMonitors(&count);
        for (GLFWmonitor* monitor : std::span(monitors, count))
            rate = std::max(rate, glfwGetVideoMode(monitor)->refreshRate);
        std::this_thread::sleep_for(std::chrono::duration<double>(last_shown_ + 1.0 / rate - glfwGetTime()));
        last_shown_ = glfwGetTime();
    }
    glfwSwapBuffers(window_);
}

Platform::~Platform() {
    allow_waking(false);
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
    glfwTerminate();
}

ivec2 Platform::size() const {
    ivec2 size;
    glfwGetWindowSize(window_, &size.x, &size.y);
    return size;
}

float Platform::density() const {
    int pixels = 0;
    glfwGetFramebufferSize(window_, &pixels, nullptr);
    const int units = size().x;
    return pixels > 0 && units > 0
               ? std::max(std::round(4.0F * static_cast<float>(pixels) / static_cast<float>(units)) / 4, 1.0F)
               : 1;
}

float Platform::monitor_scale() const {
    float scale = 1;
    glfwGetWindowContentScale(window_, &scale, nullptr);
    return units_are_points() ? 1 : std::clamp(scale, 1.0F, 4.0F);
}

} // namespace frusta::ui
