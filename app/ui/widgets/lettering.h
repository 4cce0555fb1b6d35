#pragma once

#include "ui/widgets/theme.h"

/// Text that Dear ImGui cannot set, because it needs shaping or has several sizes. It is in the current font.
namespace frusta::ui {

/// The em of the current font, in window units.
[[nodiscard]] double letter_size();
[[nodiscard]] double width_of(std::string_view line);

/// `pen` is the left end of the baseline, and `share` is of the font's own size.
void put_letters(dvec2 pen, std::string_view line, ImU32 colour, double share = 1);

/// One line, with its top left corner there. Plain text is left to Dear ImGui.
void put_line(dvec2 corner, std::string_view line, ImU32 colour);

/// An item of as many lines as `width` calls for. Text that reads from the right ends there, if that is finite.
void shaped_lines(std::string_view content, double width);

} // namespace frusta::ui
