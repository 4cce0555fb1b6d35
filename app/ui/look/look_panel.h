#pragma once

#include "ui/shell/action.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// The Look tab and the Show menu, which both follow from the look's table.
void draw_look_panel(Workspace& ui);
[[nodiscard]] Actions look_actions(Workspace& ui);

} // namespace frusta::ui
