#pragma once

#include "render/sketch.h"
#include "ui/app.h"

/// What clicks and keys do in the Inspect layout.
namespace frusta::ui {

/// Picks, selects or measures, as the current tool says.
void inspect_pointer(App& app, const PanePointer& pointer);

/// The marks of the current tool and the handles of the clip planes, which belong to the window and to no picture.
void draw_tool_marks(const App& app, Board::Entry& camera);

void choose_tool(App& app, Tool tool);

/// Moves to the next or previous place of the defect that is lit.
void step_defect(App& app, int step);

/// Selects a part and those below it; `no_index` selects nothing.
void select_part(App& app, std::size_t model, Index part);
[[nodiscard]] bool has_selection(const App& app);
void hide_selection(App& app);
void isolate_selection(App& app);
void fit_selection(App& app);
void show_all_parts(App& app);

/// Through the middle of the models, cutting away the side that faces the camera. `axis` 3 is the view direction.
[[nodiscard]] dvec4 middle_plane(const App& app, int axis);
void add_clip_plane(App& app, int axis);

} // namespace frusta::ui
