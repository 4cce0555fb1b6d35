#pragma once

#include "ui/shell/workspace.h"

namespace frusta::ui {

/// A lesson's words, which may hold formulas, wrapped in the current font. `margin` stays free on the right.
void prose(Workspace& ui, const std::string& source, Colour colour, float margin = 0);

} // namespace frusta::ui
