#pragma once

#include <string_view>

/// The names and places of what the panels show, so that a program can drive the window without knowing its layout.
/// They are kept only if FRUSTA_CONTROLS names a file, which then holds those of the last frame as JSON.
namespace frusta::ui {

/// Names the last item, if it is in sight.
void name_item(std::string_view name);

/// Call it after each frame.
void write_controls();

} // namespace frusta::ui
