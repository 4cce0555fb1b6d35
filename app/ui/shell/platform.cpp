#include "ui/shell/platform.h"

#include "base/error.h"
#include "gl/handle.h"
#include "ui/shell/job.h"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <mutex>

namespace frusta::ui {
namespace {

// Background work may finish before GLFW has started or after it has ended.
std::mutex wake_mutex;
bool can_wake = false;

void allow_waking(bool allowed) {
    const std::lock_guard lock(wake_mutex);
    can_wake = allowed;
}

std::string last_glfw_error() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description != nullptr ? description : "no reason given";
}

ivec2 fitted_to_monitor(std::optional<ivec2> preferred) {
    GLFWmonitor* monitor = glfwGetPrimaryMonitor();
    float scale = 1;
    ivec2 room(0);
    if (monitor != nullptr) {
        glfwGetMonitorContentScale(monitor, &scale, nullptr);
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &room.x, &room.y);
    }
    const ivec2 size = preferred.value_or(vec2(1280, 720) * std::max(scale, 1.0F));
    return room.x > 0 && room.y > 0 ? min(size, room) : size;
}

} // namespace

void wake_window() {
    const std::lock_guard lock(wake_mutex);
    if (can_wake) glfwPostEmptyEvent();
}

void draw_interface(vec4 background) {
    glClearColor(background.r, background.g, background.b, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

Platform::Platform(std::optional<ivec2> exact_size, std::optional<ivec2> preferred_size) {
    if (glfwInit() == GLFW_FALSE)
        throw driver_error("there is no display to open a window on (" + last_glfw_error() +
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
    io.ConfigDragClickToInputText = true;
    io.ConfigInputTextCursorBlink = false; // blinking would keep an untouched window busy
    ImGui_ImplGlfw_InitForOpenGL(window_, false);
    ImGui_ImplOpenGL3_Init("#version 410 core");
}

void Platform::open_window(std::optional<ivec2> exact_size, std::optional<ivec2> preferred_size) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0); // panes are drawn off screen
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "frusta");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "frusta");
    const ivec2 size = exact_size ? *exact_size : fitted_to_monitor(preferred_size);
    constexpr int largest_side = 16384;
    if (size.x > largest_side || size.y > largest_side)
        throw usage_error("a window can be at most 16384 pixels a side; frusta render makes larger pictures");
    window_ = glfwCreateWindow(size.x, size.y, "Frusta", nullptr, nullptr);
    if (window_ == nullptr)
        throw driver_error(
            "no window with OpenGL 4.1 could be opened (" + last_glfw_error() +
            "); update the graphics driver, or set LIBGL_ALWAYS_SOFTWARE=1 to use Mesa's software renderer");
    glfwMakeContextCurrent(window_);
    gl::load_functions(glfwGetProcAddress);
    glfwSwapInterval(1);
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
    return std::clamp(scale / density(), 1.0F, 4.0F);
}

} // namespace frusta::ui
