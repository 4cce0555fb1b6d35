#pragma once

#include "ui/shell/action.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// The Facts tab, and the tour of the defect that is lit.
void draw_facts_panel(Workspace& ui);
[[nodiscard]] Actions facts_actions(Workspace& ui);

} // namespace frusta::ui
