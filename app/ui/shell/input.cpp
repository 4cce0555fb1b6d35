#include "ui/shell/input.h"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>

#include <algorithm>
#include <map>

namespace frusta::ui {

namespace {

std::string shortcut_of(int key, int modifiers) {
    static const std::map<int, const char*> names{{GLFW_KEY_ENTER, "Enter"},
                                                  {GLFW_KEY_ESCAPE, "Esc"},
                                                  {GLFW_KEY_DELETE, "Delete"},
                                                  {GLFW_KEY_LEFT, "←"},
                                                  {GLFW_KEY_RIGHT, "→"},
                                                  {GLFW_KEY_PAGE_UP, "Page Up"},
                                                  {GLFW_KEY_PAGE_DOWN, "Page Down"},
                                                  {GLFW_KEY_SPACE, "Space"}};
    std::string held;
    for (const auto& [bit, name] :
         {std::pair(GLFW_MOD_CONTROL, "Ctrl+"), {GLFW_MOD_ALT, "Alt+"}, {GLFW_MOD_SHIFT, "Shift+"}})
        if ((modifiers & bit) != 0) held += name;
    if (names.contains(key)) return held + names.at(key);
    if (key >= GLFW_KEY_F1 && key <= GLFW_KEY_F25) return held + 'F' + std::to_string(key - GLFW_KEY_F1 + 1);
    return key > GLFW_KEY_SPACE && key <= GLFW_KEY_GRAVE_ACCENT ? held + static_cast<char>(key) : "";
}

} // namespace

void Input::push(GLFWwindow* window, Event event) {
    event.time = glfwGetTime();
    static_cast<Input*>(glfwGetWindowUserPointer(window))->queue_.push_back(std::move(event));
}

void Input::attach(GLFWwindow* window) {
    window_ = window;
    glfwGetCursorPos(window, &pointer_.x, &pointer_.y);
    glfwSetWindowUserPointer(window, this);
    glfwSetCursorPosCallback(window, [](GLFWwindow* w, double x, double y) { push(w, {Event::Kind::motion, {x, y}}); });
    glfwSetScrollCallback(window, [](GLFWwindow* w, double x, double y) { push(w, {Event::Kind::wheel, {x, y}}); });
    glfwSetMouseButtonCallback(window, [](GLFWwindow* w, int button, int action, int held) {
        push(w, {Event::Kind::button, {}, button, 0, action, held});
    });
    glfwSetKeyCallback(window, [](GLFWwindow* w, int code, int scancode, int action, int held) {
        push(w, {Event::Kind::key, {}, code, scancode, action, held});
    });
    glfwSetCharCallback(window, [](GLFWwindow* w, unsigned code) {
        push(w, {Event::Kind::character, {}, static_cast<int>(code)});
    });
    glfwSetDropCallback(window, [](GLFWwindow* w, int count, const char** paths) {
        push(w, {.kind = Event::Kind::drop, .files = {paths, paths + count}});
    });
    glfwSetWindowRefreshCallback(window, [](GLFWwindow* w) { push(w, {Event::Kind::other}); });
    glfwSetFramebufferSizeCallback(window, [](GLFWwindow* w, int, int) { push(w, {Event::Kind::other}); });
    glfwSetWindowContentScaleCallback(window, [](GLFWwindow* w, float, float) { push(w, {Event::Kind::other}); });
    glfwSetCursorEnterCallback(window, [](GLFWwindow* w, int entered) {
        const bool dragging = std::ranges::any_of(
            std::array{0, 1, 2}, [w](int button) { return glfwGetMouseButton(w, button) == GLFW_PRESS; });
        if (entered == 0 && !dragging) push(w, {Event::Kind::motion, dvec2(-1e9)});
    });
}

void Input::press_button(const Event& event) {
    if (event.code > GLFW_MOUSE_BUTTON_MIDDLE) return;
    buttons_[event.code] = event.action == GLFW_PRESS;
    modifiers = event.modifiers;
    if (event.code != GLFW_MOUSE_BUTTON_LEFT || event.action != GLFW_PRESS) return;
    double_click = event.time - click_time_ < 0.4;
    click_time_ = double_click ? -infinity : event.time;
    click_position_ = pointer_;
}

void Input::press_key(const Event& event) {
    int code = event.code;
    const char* name = code >= GLFW_KEY_SPACE && code <= GLFW_KEY_GRAVE_ACCENT ? glfwGetKeyName(code, 0) : nullptr;
    if (name != nullptr && name[0] >= 'a' && name[0] <= 'z') code = GLFW_KEY_A + name[0] - 'a';
    if (code >= GLFW_KEY_KP_0 && code <= GLFW_KEY_KP_9) code += GLFW_KEY_0 - GLFW_KEY_KP_0;
    if (code == GLFW_KEY_KP_ENTER) code = GLFW_KEY_ENTER;
    ImGui_ImplGlfw_KeyCallback(window_, code, event.scancode, event.action, event.modifiers);
    if (event.action == GLFW_PRESS) key = shortcut_of(code, event.modifiers);
}

void Input::feed() {
    key.clear();
    dropped.clear();
    double_click = false;
    ImGuiIO& io = ImGui::GetIO();

    // A frame takes any amount of motion, scrolling or typing, or else one change of a button or key.
    dvec2 wheel(0);
    for (bool first = true; !queue_.empty(); first = false) {
        const Event event = queue_.front();
        const bool alone = event.kind == Event::Kind::button || event.kind == Event::Kind::key;
        if (!first && (alone || (event.kind == Event::Kind::motion && wheel != dvec2(0)))) break;
        queue_.pop_front();
        switch (event.kind) {
        case Event::Kind::motion:
            pointer_ = event.position;
            last_motion_time = event.time;
            if (distance(pointer_, click_position_) > 4) click_time_ = -infinity;
            break;
        case Event::Kind::button: press_button(event); break;
        case Event::Kind::key: press_key(event); break;
        case Event::Kind::wheel: wheel += event.position; break;
        case Event::Kind::character: io.AddInputCharacter(event.code); break;
        case Event::Kind::drop: dropped = event.files; break;
        case Event::Kind::other: break;
        }
        if (alone) break;
    }

    const vec2 pointer = pointer_.x < -1e8 ? vec2(-FLT_MAX) : vec2(pointer_);
#if IMGUI_VERSION_NUM >= 18700
    io.AddMousePosEvent(pointer.x, pointer.y);
    for (int button = 0; button < 3; ++button)
        io.AddMouseButtonEvent(button, buttons_[button]);
    io.AddMouseWheelEvent(static_cast<float>(wheel.x), static_cast<float>(wheel.y));
#else
    io.MousePos = {pointer.x, pointer.y};
    std::ranges::copy(buttons_, io.MouseDown);
    io.MouseWheelH = static_cast<float>(wheel.x);
    io.MouseWheel = static_cast<float>(wheel.y);
#endif
}

} // namespace frusta::ui
