#pragma once

#include "ui/shell/workspace.h"
#include "ui/widgets/controls.h"

/// The controls that panels are built from. A `const char*` label is ours and doubles as the ID; a user's text is
/// passed as a string and is only ever drawn.
namespace frusta::ui {

void text(std::string_view content);
void text(std::string_view content, Colour colour);
void faint_text(std::string_view content);
void wrapped_text(std::string_view content, std::optional<Colour> colour = {});

/// Shortened with an ellipsis to fit a width.
[[nodiscard]] std::string elided(std::string_view content, float width);

/// A tooltip for the last item, once the pointer rests on it. It stands beside the panel, and covers no control.
void hint(const Workspace& ui, std::string_view explanation);

/// A heading that folds what follows it. True while open.
bool section(const Workspace& ui, const char* title, bool open_at_first = true);

/// Starts a row with its name in the left column.
void row_label(std::string_view name);

/// Continues the line with its last `width`.
void align_right(float width);

inline constexpr float value_column = 148; ///< in points

/// A name and a value. Clicking copies the value.
void value_row(Workspace& ui, std::string_view name, const std::string& value);

/// A selectable row that shows a user's text. The caller pushes an ID.
bool selectable_text(std::string_view content, bool selected, ImGuiSelectableFlags flags = 0);

/// Dear ImGui's own, under their names.
bool button(const char* label, float width = 0);
bool checkbox(const char* label, bool& on);

/// To the next box that is drawn, whichever window had it.
void give_keyboard_to_next();

/// One line of text to be typed. `example` shows while it is empty.
bool text_box(const char* id, const char* example, std::string& content, ImGuiInputTextFlags flags = 0);

/// How far the pointer must move for a click to be a drag.
[[nodiscard]] inline float drag_threshold() {
    return points(3);
}

/// A button that is lit while `on`.
bool toggle_button(const char* label, bool on, float width = 0);

/// A row of buttons that share the width, of which one is lit.
bool choice_buttons(Names labels, int& chosen, float width = 0);

/// The same for values. It gives the one that was clicked; `current` need not be among them.
template <class Value>
std::optional<Value> pick_button(const std::vector<Named<Value>>& choices, std::optional<Value> current = {},
                                 float width = 0) {
    std::vector<const char*> labels(choices.size());
    std::ranges::transform(choices, labels.begin(), &Named<Value>::name);
    const auto found = std::ranges::find(choices, current, &Named<Value>::value);
    int chosen = found == choices.end() ? -1 : static_cast<int>(found - choices.begin());
    return choice_buttons(labels, chosen, width) ? std::optional(choices[chosen].value) : std::nullopt;
}

bool choice_menu(const char* name, Names labels, int& chosen, float width = -FLT_MIN);

/// A menu of users' names, across the rest of the line or `width`. It gives the place of the one that was clicked.
std::optional<std::size_t> text_menu(Workspace& ui, const char* id, const std::string& shown,
                                     std::span<const std::string> names, float width = -FLT_MIN);

/// A row with such a menu, whose first choice is the empty name.
void name_menu(Workspace& ui, const char* label, const char* for_none, std::vector<std::string> names,
               std::string& chosen);

/// A button that takes an item out of one of the scene's lists.
template <class Item>
void remove_button(Workspace& ui, std::vector<Item> Scene::*list, std::size_t place, bool small = false) {
    if (small ? ImGui::SmallButton("×") : button("×", points(24)))
        ui.edit([=](Scene& scene) { (scene.*list).erase((scene.*list).begin() + static_cast<std::ptrdiff_t>(place)); });
    hint(ui, "Remove");
}

/// A card over the panes: at their top, middle or bottom for `height` 0, 0.5 or 1.
void card(const char* id, Area area, double height, Colour rim, bool interactive, const std::function<void()>& content);

/// Uses a font until the end of the scope.
class UsingFont {
public:
    UsingFont(const Workspace& ui, Typeface face, bool large = false);
    ~UsingFont() { ImGui::PopFont(); }
    UsingFont(const UsingFont&) = delete;
    UsingFont& operator=(const UsingFont&) = delete;
};

/// Begins a fixed, undecorated window. The caller calls ImGui::End().
void begin_region(const char* id, dvec2 position, dvec2 size, ImGuiWindowFlags flags = 0);

/// Begins a centred modal window while `open`; Escape closes it. If true, the caller calls ImGui::EndPopup().
bool begin_dialog(const Workspace& ui, const char* title, bool& open, dvec2 size_points);

/// As on a phone.
[[nodiscard]] bool is_narrow();

/// In a narrow window, where it would cover the menu that it is in, it unfolds in place. If true, the caller calls
/// end_menu().
bool begin_menu(const char* label, bool enabled = true);
void end_menu();

} // namespace frusta::ui
