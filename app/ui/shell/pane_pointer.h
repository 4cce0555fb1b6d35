#pragma once

#include "base/math.h"
#include <optional>

namespace frusta::ui {

/// What the pointer did in a pane this frame. Positions are the pane's window coordinates.
struct PanePointer {
    dvec2 position{}; ///< the corner of the pixel under the pointer
    bool hovered = false;
    std::optional<int> pressed; ///< the button that went down
    bool held = false;
    bool clicked = false; ///< the left button came up without having moved
    bool right_clicked = false;
    bool double_clicked = false;
    double wheel = 0;
    dvec2 slid{0};              ///< by two fingers
    double pixels_per_unit = 1; ///< the pane's pixels to a window unit

    [[nodiscard]] dvec2 pixel_center() const { return position + dvec2(0.5, -0.5); }
};

} // namespace frusta::ui
