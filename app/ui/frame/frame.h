#pragma once

#include "ui/shell/action.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// The menus' order, and so the key help's.
inline constexpr std::array menus{"File", "Edit", "View", "Show", "Inspect", "Classroom", "Lessons", "Window", "Help"};

/// Gives its height. `show_classroom` is for the switch at its right end.
float draw_menu_bar(Workspace& ui, const Actions& actions, const std::function<void(bool)>& show_classroom);

[[nodiscard]] inline bool is_enabled(const Action& action) {
    return !action.enabled || action.enabled();
}
void draw_menu_item(Workspace& ui, const Action& action);

/// Icons for the commonest actions, in the menu bar, if they fit into that width.
void draw_toolbar(Workspace& ui, const Actions& actions, float width);

/// Runs the action whose key was pressed in this frame.
void run_shortcut(Workspace& ui, const Actions& actions);

void draw_status_bar(Workspace& ui, Area area);

/// What floats over the panes: a notice, the progress of loading, and why a camera is impossible.
void draw_messages(Workspace& ui, Area area);

/// The Window and Help menus, and their dialogs.
class WindowMenu {
public:
    explicit WindowMenu(Workspace& workspace) : ui(workspace) {}

    [[nodiscard]] Actions actions();
    void draw_dialogs(const Actions& all);

private:
    void toggle_full_screen();
    void draw_screens();
    void draw_search(const Actions& all);

    Workspace& ui;
    bool help_open_ = false, about_open_ = false, screens_open_ = false, search_open_ = false;
    std::string sought_;
    int found_ = 0; ///< the place of the one that Enter would run
};

} // namespace frusta::ui
