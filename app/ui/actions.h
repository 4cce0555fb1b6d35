#pragma once

#include "ui/app.h"

namespace frusta::ui {

/// Something that the user can do. One table gives the menus, the keys and the key help.
struct Action {
    const char* menu;
    const char* label; ///< null for a separator
    int key = 0, modifiers = 0;
    void (*run)(App&) = nullptr;
    bool (*checked)(const App&) = nullptr;
    bool (*enabled)(const App&) = nullptr;
};

[[nodiscard]] std::span<const Action> actions();

/// Such as "Ctrl+Shift+Z".
[[nodiscard]] std::string shortcut_of(const Action& action);

/// Runs the actions whose keys were pressed in this frame.
void run_shortcuts(App& app);

void switch_projection(App& app, ProjectionKind kind);
void set_up_axis(App& app, UpAxis axis);
void show_view(App& app, StandardView view);

} // namespace frusta::ui
