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

/// An action that is not `here` is in no menu, and has no key.
[[nodiscard]] inline Action only_if(bool here, Action action) {
    return here ? std::move(action) : Action{""};
}

} // namespace frusta::ui
