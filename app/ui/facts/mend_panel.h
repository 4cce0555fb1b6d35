#pragma once

#include "ui/shell/workspace.h"

/// Mending starts from the file each time, and never writes it.
namespace frusta::ui {

void repair(Workspace& ui, const SceneModel& entry);
void draw_mending(Workspace& ui, const SceneModel& entry);

} // namespace frusta::ui
