#pragma once

#include "ui/shell/workspace.h"

namespace frusta::ui {

/// A lesson's words, which may hold formulas, wrapped in the current font.
void prose(Workspace& ui, const std::string& source, Colour colour);

} // namespace frusta::ui
