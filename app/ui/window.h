#pragma once

#include "ui/window_options.h"

namespace frusta::ui {

/// Runs until the window is closed.
void run_window(const WindowOptions& options);

} // namespace frusta::ui
