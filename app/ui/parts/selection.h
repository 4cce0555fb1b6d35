#pragma once

#include "ui/shell/action.h"
#include "ui/shell/workspace.h"

/// What can be known about the selected parts, and done to them.
namespace frusta::ui {

/// In place of the selection or, `toggling`, into it or out of it.
[[nodiscard]] Edit selecting(std::size_t model, std::vector<Index> parts, bool toggling = false);

/// The Inspect menu has these, and so does the one that a right click opens.
[[nodiscard]] Actions selection_actions(Workspace& ui);
void draw_selection_menu(Workspace& ui);
void draw_selection_buttons(Workspace& ui);
void draw_selection_facts(Workspace& ui);

} // namespace frusta::ui
