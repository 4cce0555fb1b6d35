#include "ui/platform/desktop/window.h"

#include "base/desktop.h"
#include "base/error.h"
#include "gl/desktop/glfw_context.h"
#include "gl/handle.h"
#include "ui/platform/platform.h"
#include "ui/platform/wake.h"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <mutex>
#include <thread>

namespace frusta::ui {
namespace {

GLFWwindow* the_window = nullptr;
GLFWwindow* side_window = nullptr; ///< it is never shown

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

void open_window(std::optional<ivec2> exact_size, std::optional<ivec2> preferred_size) {
    const ivec2 size = exact_size ? *exact_size : fitted_to_monitor(preferred_size);
    constexpr int largest_side = 16384;
    if (size.x > largest_side || size.y > largest_side)
        throw usage_error("a window can be at most 16384 pixels a side; frusta render makes larger pictures");
    the_window = gl::open_hidden_window(size.x, size.y);
    glfwSwapInterval(under_wayland() ? 0 : 1);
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

GLFWwindow* glfw_window() {
    return the_window;
}

DesktopWindow::DesktopWindow(std::optional<ivec2> exact_size, std::optional<ivec2> preferred_size) {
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
    start_imgui();
    ImGui_ImplGlfw_InitForOpenGL(the_window, false);
}

void DesktopWindow::show_frame() {
    // Under Wayland, a swap that waits for the display waits for ever while the window is out of sight.
    if (under_wayland()) {
        int rate = 60, count = 0;
        GLFWmonitor** monitors = glfwGetMonitors(&count);
        for (GLFWmonitor* monitor : std::span(monitors, count))
            rate = std::max(rate, glfwGetVideoMode(monitor)->refreshRate);
        std::this_thread::sleep_for(std::chrono::duration<double>(last_shown_ + 1.0 / rate - glfwGetTime()));
        last_shown_ = glfwGetTime();
    }
    glfwSwapBuffers(the_window);
}

DesktopWindow::~DesktopWindow() {
    allow_waking(false);
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
    the_window = side_window = nullptr;
    glfwTerminate();
}

Display display() {
    ivec2 size, pixels;
    float scale = 1;
    glfwGetWindowSize(the_window, &size.x, &size.y);
    glfwGetFramebufferSize(the_window, &pixels.x, &pixels.y);
    glfwGetWindowContentScale(the_window, &scale, nullptr);
    const float quarters =
        size.x > 0 ? std::round(4.0F * static_cast<float>(pixels.x) / static_cast<float>(size.x)) : 0;
    return {size, pixels, std::max(quarters / 4, 1.0F), units_are_points() ? 1 : std::clamp(scale, 1.0F, 4.0F)};
}

double clock_time() {
    return glfwGetTime();
}

void begin_platform_frame() {
    ImGui_ImplGlfw_NewFrame();
}

void set_title(const std::string& title) {
    glfwSetWindowTitle(the_window, title.c_str());
}

void ask_to_close() {
    glfwSetWindowShouldClose(the_window, GLFW_TRUE);
}

void copy_text(const std::string& text) {
    glfwSetClipboardString(the_window, text.c_str());
}

void paste_text(const std::function<void(const std::optional<std::string>&)>& take) {
    const char* text = glfwGetClipboardString(the_window);
    take(text != nullptr ? std::optional<std::string>(text) : std::nullopt);
}

void ready_side_context() {
    if (side_window == nullptr) side_window = glfwCreateWindow(1, 1, "", nullptr, nullptr);
    if (side_window == nullptr)
        throw driver_error("the graphics driver gave no second context to draw the picture with");
}

void with_side_context(const std::function<void()>& work) {
    static std::mutex mutex; // a cancelled capture may still have it
    const std::lock_guard lock(mutex);
    const std::shared_ptr<GLFWwindow> put_back(glfwGetCurrentContext(), glfwMakeContextCurrent);
    glfwMakeContextCurrent(side_window);
    work();
}

} // namespace frusta::ui
