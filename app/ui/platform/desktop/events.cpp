#include "base/desktop.h"
#include "ui/platform/desktop/window.h"
#include "ui/platform/platform.h"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>

#include <algorithm>

namespace frusta::ui {
namespace {

void queue_event(GLFWwindow* window, InputEvent event) {
    if (event.kind == InputEvent::Kind::button && event.code == GLFW_MOUSE_BUTTON_LEFT && event.action == GLFW_PRESS)
        event.own_time = time_of_click();
    static_cast<Input*>(glfwGetWindowUserPointer(window))->push(std::move(event));
}

} // namespace

void pass_key_on(const InputEvent& event) {
    // Dear ImGui's back end consults the layout itself in later versions.
    const int code = IMGUI_VERSION_NUM >= 18900 && !event.typed.empty()
                         ? event.code
                         : key_meant(event.code, event.typed, event.modifiers);
    ImGui_ImplGlfw_KeyCallback(glfw_window(), code, event.scancode, event.action, event.modifiers);
}

void send_events_to(Input& input) {
    GLFWwindow* window = glfw_window();
    time_clicks();
    dvec2 pointer;
    glfwGetCursorPos(window, &pointer.x, &pointer.y);
    input.push({InputEvent::Kind::motion, pointer});
    glfwSetWindowUserPointer(window, &input);
    glfwSetCursorPosCallback(window, [](GLFWwindow* w, double x, double y) {
        queue_event(w, {InputEvent::Kind::motion, {x, y}});
    });
    glfwSetScrollCallback(window, [](GLFWwindow* w, double x, double y) {
        queue_event(w, {InputEvent::Kind::wheel, {x, y}});
    });
    glfwSetMouseButtonCallback(window, [](GLFWwindow* w, int button, int action, int held) {
        queue_event(w, {InputEvent::Kind::button, {}, button, 0, action, held});
    });
    glfwSetKeyCallback(window, [](GLFWwindow* w, int code, int scancode, int action, int held) {
        const char* typed = glfwGetKeyName(code, scancode);
        queue_event(w, {InputEvent::Kind::key, {}, code, scancode, action, held, typed != nullptr ? typed : ""});
    });
    glfwSetCharCallback(window, [](GLFWwindow* w, unsigned code) {
        queue_event(w, {InputEvent::Kind::character, {}, static_cast<int>(code)});
    });
    glfwSetDropCallback(window, [](GLFWwindow* w, int count, const char** paths) {
        queue_event(w, {.kind = InputEvent::Kind::drop, .files = {paths, paths + count}});
    });
    glfwSetWindowRefreshCallback(window, [](GLFWwindow* w) { queue_event(w, {InputEvent::Kind::other}); });
    glfwSetFramebufferSizeCallback(window, [](GLFWwindow* w, int, int) { queue_event(w, {InputEvent::Kind::other}); });
    glfwSetWindowContentScaleCallback(window,
                                      [](GLFWwindow* w, float, float) { queue_event(w, {InputEvent::Kind::other}); });
    glfwSetCursorEnterCallback(window, [](GLFWwindow* w, int entered) {
        const bool dragging = std::ranges::any_of(
            std::array{0, 1, 2}, [w](int button) { return glfwGetMouseButton(w, button) == GLFW_PRESS; });
        if (entered == 0 && !dragging) queue_event(w, {InputEvent::Kind::motion, dvec2(-1e9)});
    });
}

} // namespace frusta::ui
