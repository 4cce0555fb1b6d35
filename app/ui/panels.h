#pragma once

#include "ui/app.h"

/// The parts of the window, each in a file of its name.
namespace frusta::ui {

/// Lays out and draws the whole window.
void draw_layout(App& app);

/// Gives its height.
float draw_menu_bar(App& app);
void draw_status_bar(App& app, Area area);

/// What floats over a pane: a notice, the progress of loading, and why a camera is impossible.
void draw_messages(App& app, Area area);
void draw_help_dialogs(App& app);

/// The camera's view, and in the classroom the panes beside it.
void draw_panes(App& app, Area area);

/// The calls, the matrices and the traced point, under the classroom's panes.
void draw_pipeline_strip(App& app, Area area);

void draw_camera_panel(App& app);
void draw_transform_panel(App& app);
void draw_look_panel(App& app);
void draw_facts_panel(App& app);
void draw_parts_panel(App& app);
void draw_measure_panel(App& app);
void draw_section_panel(App& app);
void draw_capture_panel(App& app);

/// Dims the part of the camera's view that the capture will leave out.
void draw_crop_frame(const App& app, Area area);
void draw_lesson_panel(App& app);

} // namespace frusta::ui
