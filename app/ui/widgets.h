#pragma once

#include "scene/parameters.h"
#include "ui/theme.h"

/// The controls that panels are built from. A `const char*` label is ours and doubles as the ID; a user's text is
/// passed as a string and is only ever drawn.
namespace frusta::ui {

struct App;

/// A length in points, in window units.
[[nodiscard]] float points(float length);

void text(std::string_view content);
void text(std::string_view content, Colour colour);
void faint_text(std::string_view content);
void wrapped_text(std::string_view content, std::optional<Colour> colour = {});

/// Shortened with an ellipsis to fit a width.
[[nodiscard]] std::string elided(std::string_view content, float width);

/// A tooltip for the last item, once the pointer rests on it.
void hint(const App& app, std::string_view explanation);

/// A heading that folds what follows it. True while open.
bool section(const App& app, const char* title, bool open_at_first = true);

/// Starts a row with its name in the left column.
void row_label(std::string_view name);

/// Continues the line with its last `width`.
void align_right(float width);

inline constexpr float value_column = 148; ///< in points

/// A name and a value. Clicking copies the value.
void value_row(App& app, std::string_view name, const std::string& value);

/// A selectable row that shows a user's text. The caller pushes an ID.
bool selectable_text(std::string_view content, bool selected, ImGuiSelectableFlags flags = 0);

/// A button that is lit while `on`.
bool toggle_button(const char* label, bool on, float width = 0);

/// A row of buttons that share the width, of which one is lit.
bool choice_buttons(Names labels, int& chosen, float width = 0);

bool choice_menu(const char* id, Names labels, int& chosen);

template <NamedEnum Enum>
bool choice_menu(const char* id, Enum& value) {
    int chosen = static_cast<int>(value);
    const bool changed = choice_menu(id, names_of(value), chosen);
    value = static_cast<Enum>(chosen);
    return changed;
}

/// The printf format that shows a parameter to the precision that suits its range.
[[nodiscard]] std::string format_of(const Parameter& parameter);

/// Drag it or click it and type. It edits the scene. `bare` leaves out the bar and the frame.
void slider(App& app, const Parameter& parameter, float width, bool bare = false);

/// A name, sliders side by side, and the switch that makes them automatic if they can be.
void slider_row(App& app, std::string_view name, std::span<const Parameter> parameters);
void slider_rows(App& app, std::span<const Parameter> parameters);

/// Uses a font until the end of the scope.
class UsingFont {
public:
    UsingFont(const App& app, Typeface face, bool large = false);
    ~UsingFont() { ImGui::PopFont(); }
    UsingFont(const UsingFont&) = delete;
    UsingFont& operator=(const UsingFont&) = delete;
};

/// Begins a fixed, undecorated window. The caller calls ImGui::End().
void begin_region(const char* id, dvec2 position, dvec2 size, ImGuiWindowFlags flags = 0);

/// Begins a centred modal window while `open`; Escape closes it. If true, the caller calls ImGui::EndPopup().
bool begin_dialog(const App& app, const char* title, bool& open, dvec2 size_points);

} // namespace frusta::ui
