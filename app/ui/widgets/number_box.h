#pragma once

#include <imgui.h>

#include <optional>
#include <string>

namespace frusta::ui {

class Workspace;

/// Typing into the window's number boxes, of which one at a time is open. They take arithmetic and a decimal comma,
/// and refuse what they cannot read. Tab goes on to the next.
class NumberBoxes {
public:
    struct Box {
        std::string name; ///< ours, and unique among its neighbours
        double value;
        std::string shown;
        float width;
        bool bare = false; ///< without a frame
    };

    /// Draws a box that opens when it is clicked without a drag. It gives the number that has been entered.
    std::optional<double> draw(Workspace& ui, const Box& box);

    /// For a control that draws itself until it is opened.
    void open(Workspace& ui, const std::string& name);
    [[nodiscard]] bool is_open(const std::string& name) const { return open_ == ImGui::GetID(name.c_str()); }

private:
    void start(Workspace& ui, ImGuiID id);
    std::optional<double> draw_open(Workspace& ui, const Box& box, ImGuiID previous);

    ImGuiID open_ = 0, last_drawn_ = 0;
    std::string text_;
    int frames_open_ = 0;
    bool edited_ = false, dragged_ = false, opening_next_ = false;
    std::optional<std::pair<ImGuiID, double>> entered_; ///< until it is seen whether the value was taken
};

} // namespace frusta::ui
