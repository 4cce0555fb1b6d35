#pragma once

#include "pane/sketch.h"
#include "ui/shell/action.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// The Cut tab, and the handles of the clip planes, which belong to the window and to no picture.
void draw_section_panel(Workspace& ui);
void add_plane_handles(const Workspace& ui, Sketch& sketch, Composition::Entry& camera);
[[nodiscard]] Actions section_actions(Workspace& ui);

} // namespace frusta::ui
