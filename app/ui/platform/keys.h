#pragma once

#include <string>
#include <string_view>

/// Shortcuts follow what a key types in the user's layout, and not its place.
namespace frusta::ui {

/// `key` is GLFW's code for a place, and `typed` what the key there types with nothing held. This is the code of the
/// key that types the same on a US keyboard, as far as shortcuts care.
[[nodiscard]] int key_meant(int key, std::string_view typed, int modifiers);

/// Such as "Ctrl+Shift+Z", or nothing. Plain symbols are left out: layouts reach them by Shift or AltGr, so they are
/// known only as typed characters.
[[nodiscard]] std::string shortcut_of(int key, std::string_view typed, int modifiers);

/// Whether Ctrl is among GLFW's modifiers, or on macOS Cmd.
[[nodiscard]] bool holds_ctrl(int modifiers);

/// A browser keeps its own shortcuts. This gives the one that stands in for ours there, or none.
[[nodiscard]] const char* shortcut_here(const char* shortcut);

/// Words about keys as this system's users know them: Ctrl is Cmd on macOS.
[[nodiscard]] std::string keyed(std::string words);

} // namespace frusta::ui
