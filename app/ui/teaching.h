#pragma once

#include "ui/app.h"

/// Entering the classroom, and moving through lessons.
namespace frusta::ui {

void show_classroom(App& app, bool shown);
void toggle_pane(App& app, PaneKind kind);

/// Starts reading a lesson, and goes to its first step when it has been read.
void open_lesson(App& app, const Path& name);

/// Fetches the lesson that the current scene is a step of, if any, and leaves the scene as it is.
void resume_lesson(App& app);
void poll_lesson(App& app);

/// Counted from 1. A step that the lesson does not have is ignored.
void go_to_step(App& app, int step);
void leave_lesson(App& app);

} // namespace frusta::ui
