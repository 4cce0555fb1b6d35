#pragma once

#include "base/files.h"
#include "base/math.h"
#include "ui/platform/keys.h"

#include <deque>
#include <optional>
#include <vector>

namespace frusta::ui {

/// Its codes, actions and modifiers are GLFW's, in a browser too.
struct InputEvent {
    /// Only a browser has the two before `other`: fingers that slide together, and a text box's whole new text.
    enum class Kind { motion, button, wheel, key, character, drop, slide, text, other } kind;
    dvec2 position{};
    int code = 0, scancode = 0, action = 0, modifiers = 0;
    std::string typed;              ///< what the key types in the layout
    double time = 0;                ///< when it was received
    std::optional<double> own_time; ///< of a click, by the system's clock
    double earliest = 0;            ///< that it can have happened
    std::vector<Path> files;
};

/// Queues the window's events and hands them to Dear ImGui in order, so that a quick click or a whole drag is not
/// lost within one slow frame.
class Input {
public:
    void push(InputEvent event);

    /// Gives the next frame its events. Call it between the back end's NewFrame and Dear ImGui's.
    void feed();

    /// Keeps the events back for some frames, while a control gets ready for them.
    void hold_for(int frames) { frames_held_ = frames; }

    /// Call it just before GLFW is asked for events.
    void note_polling();

    /// Whether anything has happened that has not been fed yet.
    [[nodiscard]] bool pending() const { return !queue_.empty() || frames_held_ > 0; }

    [[nodiscard]] bool escaped() const { return key == "Esc"; }
    [[nodiscard]] bool ctrl() const { return holds_ctrl(modifiers); }

    /// What the current frame received.
    std::string key; ///< such as "Ctrl+Shift+Z" or ","
    std::vector<Path> dropped;
    dvec2 slid{0}; ///< how far two fingers have moved, in window units
    bool double_click = false;
    int modifiers = 0;
    double last_motion_time = 0;

private:
    using Event = InputEvent;

    void press_button(const Event& event);
    void press_key(const Event& event);

    std::deque<Event> queue_;
    dvec2 pointer_{-1e9};
    std::array<bool, 3> buttons_{};
    dvec2 click_position_{};
    std::optional<Event> click_;     ///< which another may yet make a double one
    std::array<double, 2> polled_{}; ///< the last two times
    int frames_held_ = 0;
};

} // namespace frusta::ui
