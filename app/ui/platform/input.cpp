#include "ui/platform/input.h"

#include "ui/platform/platform.h"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_internal.h>

#include <algorithm>
#include <map>

namespace frusta::ui {

namespace {

/// X11 reports the modifiers as they were before the event, and other systems as they are after it.
int modifiers_after(int key, int action, int reported) {
    static const std::map<int, int> bits{
        {GLFW_KEY_LEFT_SHIFT, GLFW_MOD_SHIFT},     {GLFW_KEY_RIGHT_SHIFT, GLFW_MOD_SHIFT},
        {GLFW_KEY_LEFT_CONTROL, GLFW_MOD_CONTROL}, {GLFW_KEY_RIGHT_CONTROL, GLFW_MOD_CONTROL},
        {GLFW_KEY_LEFT_SUPER, GLFW_MOD_SUPER},     {GLFW_KEY_RIGHT_SUPER, GLFW_MOD_SUPER},
        {GLFW_KEY_LEFT_ALT, GLFW_MOD_ALT}};
    const int bit = bits.contains(key) ? bits.at(key) : 0;
    return action == GLFW_RELEASE ? reported & ~bit : reported | bit;
}

} // namespace

void Input::push(Event event) {
    event.time = clock_time();
    event.earliest = polled_[0];
    queue_.push_back(std::move(event));
}

void Input::note_polling() {
    polled_ = {polled_[1], clock_time()};
}

void Input::press_button(const Event& event) {
    if (event.code > GLFW_MOUSE_BUTTON_MIDDLE) return;
    buttons_[event.code] = event.action == GLFW_PRESS;
    modifiers = event.modifiers;
    if (event.code != GLFW_MOUSE_BUTTON_LEFT || event.action != GLFW_PRESS) return;
    // Without the system's times, a click that waited for a slow frame may have come at the start of it.
    constexpr double longest_gap = 0.4;
    double_click = click_ && (event.own_time && click_->own_time ? std::abs(*event.own_time - *click_->own_time)
                                                                 : event.earliest - click_->time) < longest_gap;
    click_ = double_click ? std::nullopt : std::optional(event);
    click_position_ = pointer_;
}

void Input::press_key(const Event& event) {
    modifiers = modifiers_after(event.code, event.action, event.modifiers);
    pass_key_on(event);
    if (event.action == GLFW_PRESS) key = shortcut_of(event.code, event.typed, event.modifiers);
}

void Input::feed() {
    key.clear();
    dropped.clear();
    double_click = false;
    slid = {};
    ImGuiIO& io = ImGui::GetIO();

    // A frame takes any amount of motion, scrolling or typing, or else one change of a button or key.
    dvec2 wheel(0);
    const bool held = frames_held_ > 0;
    if (held) --frames_held_;
    for (bool first = true; !held && !queue_.empty(); first = false) {
        const Event event = queue_.front();
        const bool symbol = event.kind == Event::Kind::character && (event.code == ',' || event.code == '.');
        const bool alone = event.kind == Event::Kind::button || event.kind == Event::Kind::key ||
                           event.kind == Event::Kind::text || symbol;
        if (!first && (alone || (event.kind == Event::Kind::motion && (wheel != dvec2(0) || slid != dvec2(0))))) break;
        queue_.pop_front();
        switch (event.kind) {
        case Event::Kind::motion:
            pointer_ = event.position;
            last_motion_time = event.time;
            if (distance(pointer_, click_position_) > 4) click_.reset();
            break;
        case Event::Kind::button: press_button(event); break;
        case Event::Kind::key: press_key(event); break;
        case Event::Kind::wheel: wheel += event.position; break;
        case Event::Kind::character: io.AddInputCharacter(event.code); break;
        case Event::Kind::slide: slid += event.position; break;
        case Event::Kind::text:
            modifiers = 0;
            if (ImGuiInputTextState* box = ImGui::GetInputTextState(ImGui::GetActiveID())) box->SelectAll();
            io.AddInputCharactersUTF8(event.typed.c_str());
            break;
        case Event::Kind::drop: dropped = event.files; break;
        case Event::Kind::other: break;
        }
        if (symbol) key = static_cast<char>(event.code);
        if (alone) break;
    }

    const vec2 pointer = pointer_.x < -1e8 ? vec2(-FLT_MAX) : vec2(pointer_);
#if IMGUI_VERSION_NUM >= 18900
    // The back end has told the modifiers of now, which may be several events ahead.
    io.ConfigInputTrickleEventQueue = false;
    for (const auto& [bit, named] : {std::pair(GLFW_MOD_CONTROL, ImGuiMod_Ctrl),
                                     {GLFW_MOD_SHIFT, ImGuiMod_Shift},
                                     {GLFW_MOD_ALT, ImGuiMod_Alt},
                                     {GLFW_MOD_SUPER, ImGuiMod_Super}})
        io.AddKeyEvent(named, (modifiers & bit) != 0);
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
