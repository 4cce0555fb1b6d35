#pragma once

#include "base/math.h"

#include <string>
#include <vector>

/// The names and places of what the panels show, so that a program can drive the window without knowing its layout, and
/// a browser can lay its own field over a text box. Places are in window units, from the top left.
namespace frusta::ui {

struct TextBox {
    Rect place;
    std::string text, example;
    bool multiline = false;

    unsigned id = 0; ///< 0 unless it has the keyboard
    float line_height = 0;
};

struct Controls {
    std::vector<std::pair<std::string, Rect>> named;
    std::vector<TextBox> text_boxes;
};

/// These are about the last item, if it is in sight.
void name_item(std::string_view name);
void note_text_box(TextBox box);

/// Call it after each frame. If FRUSTA_CONTROLS names a file, the names are written there.
void finish_controls();

/// Those of the last frame. On the desktop they are kept only for that file.
[[nodiscard]] const Controls& last_controls();
[[nodiscard]] std::string controls_text();

} // namespace frusta::ui
