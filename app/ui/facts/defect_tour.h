#pragma once

#include "analysis/facts.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// A count that lights its defect when it is clicked, and then has buttons to go from place to place.
void draw_defect_row(Workspace& ui, const SceneModel& entry, const Fact& fact);

/// Moves to the next or previous place of the defect that is lit.
void step_defect(Workspace& ui, int step);

} // namespace frusta::ui
