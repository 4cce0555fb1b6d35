#pragma once

#include "ui/app.h"

/// Making pictures from the window, and moving cameras in and out of it.
namespace frusta::ui {

/// Saves the view without panels under a new name, and says where.
void take_screenshot(App& app, bool transparent);

/// Saves the frame that has just been drawn, panels and all.
void capture_window(App& app);

/// The size that the capture panel is set to, with its multiplier.
[[nodiscard]] ivec2 capture_size(const App& app);
[[nodiscard]] Scene scene_to_capture(const App& app);
void ask_to_capture(App& app);

void copy_view(App& app);
void paste_view(App& app);
void copy_render_command(App& app);

void ask_to_export_camera(App& app);
void ask_to_import_cameras(App& app);
void use_imported_camera(App& app, std::size_t which);
void ask_for_photograph(App& app);

/// Throws if the file is one that the scene was read from.
void refuse_to_overwrite_input(const App& app, const Path& file);

} // namespace frusta::ui
