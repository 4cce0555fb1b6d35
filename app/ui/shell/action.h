#pragma once

#include <functional>
#include <string>
#include <vector>

namespace frusta::ui {

/// Something that the user can do. Each feature lists its own, and they give the menus, the keys and the key help.
struct Action {
    const char* menu;
    std::string label;         ///< empty for a separator
    const char* shortcut = ""; ///< as Input spells it: "Ctrl+Shift+Z"
    std::function<void()> run;
    std::function<bool()> checked;
    std::function<bool()> enabled;
    std::function<void()> draw; ///< in place of an item, for a list that changes
};

using Actions = std::vector<Action>;

} // namespace frusta::ui
