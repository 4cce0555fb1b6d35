#pragma once

#include "scene/settings/parameters.h"
#include "ui/widgets/widgets.h"

namespace frusta::ui {

/// Its value, to the precision that suits its range.
[[nodiscard]] std::string number_text(const Parameter& parameter);

/// Drag it or click it and type. It edits the scene. `bare` leaves out the bar and the frame.
void slider(Workspace& ui, const Parameter& parameter, float width, bool bare = false);

/// A name, sliders side by side, and the switch that makes them automatic if they can be.
void slider_row(Workspace& ui, std::string_view name, std::span<const Parameter> parameters);
void slider_rows(Workspace& ui, std::span<const Parameter> parameters);

/// A button for each of a parameter's choices. It gives the edit that a click asks for.
[[nodiscard]] Edit choice_row(const Workspace& ui, const Parameter& parameter);

/// Makes an edit that switches the projection, from the last view that was possible, and says if that moves the eye.
void change_projection(Workspace& ui, const Edit& change);

/// The widgets of one section of the look's table, or of one setting: the scene's, or one model's own.
void setting_rows(Workspace& ui, std::string_view section);
void setting_row(Workspace& ui, const Setting& setting, std::optional<std::size_t> model = {});

/// Makes an edit, after which a view that was fitted is so still.
[[nodiscard]] Edit keeping_fit(Edit change);

} // namespace frusta::ui
