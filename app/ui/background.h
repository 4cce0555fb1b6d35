#pragma once

#include "ui/app.h"

/// What is worked out about the models after their first picture, off the interface thread.
namespace frusta::ui {

/// Simplifies the models if drawing them has proved slow, and analyses them.
void work_in_background(App& app);

/// Takes out of a scene what would have to wait for an analysis that is still running.
void leave_out_unready(Scene& scene);

} // namespace frusta::ui
