#include "ui/platform/keys.h"

#include "base/browser.h"
#include "base/desktop.h"
#include "base/strings.h"

#include <GLFW/glfw3.h>

#include <map>

namespace frusta::ui {

int key_meant(int key, std::string_view typed, int modifiers) {
    if (key >= GLFW_KEY_KP_0 && key <= GLFW_KEY_KP_9) return key - GLFW_KEY_KP_0 + GLFW_KEY_0;
    if (key == GLFW_KEY_KP_ENTER) return GLFW_KEY_ENTER;
    if (typed.empty() || key == GLFW_KEY_SPACE) return key;
    const char32_t character = take_code_point(typed);
    if (character >= 'a' && character <= 'z') return GLFW_KEY_A + static_cast<int>(character - 'a');
    if ((character >= 'A' && character <= 'Z') || (character >= '0' && character <= '9'))
        return static_cast<int>(character);

    // French and Czech keyboards have symbols in the row of digits, and the digits under Shift.
    const bool digit = key >= GLFW_KEY_0 && key <= GLFW_KEY_9;
    if (digit && (!holds_ctrl(modifiers) || (modifiers & GLFW_MOD_SHIFT) != 0)) return key;
    if (character == '+' || character == '=') return GLFW_KEY_EQUAL;
    if (character == '-') return GLFW_KEY_MINUS;

    // Keyboards for Greek, Cyrillic and the scripts after them have the Latin letters printed on them too.
    const bool other_script = character >= 0x370 && key >= GLFW_KEY_A && key <= GLFW_KEY_Z;
    return digit || other_script ? key : GLFW_KEY_UNKNOWN;
}

std::string shortcut_of(int key, std::string_view typed, int modifiers) {
    static const std::map<int, const char*> names{
        {GLFW_KEY_ENTER, "Enter"},     {GLFW_KEY_ESCAPE, "Esc"},
        {GLFW_KEY_DELETE, "Delete"},   {on_macos ? GLFW_KEY_BACKSPACE : GLFW_KEY_DELETE, "Delete"},
        {GLFW_KEY_LEFT, "←"},          {GLFW_KEY_RIGHT, "→"},
        {GLFW_KEY_PAGE_UP, "Page Up"}, {GLFW_KEY_PAGE_DOWN, "Page Down"},
        {GLFW_KEY_SPACE, "Space"},     {GLFW_KEY_TAB, "Tab"}};
    const int meant = key_meant(key, typed, modifiers);
    const bool sign = holds_ctrl(modifiers) && (meant == GLFW_KEY_EQUAL || meant == GLFW_KEY_MINUS),
               digit = meant >= GLFW_KEY_0 && meant <= GLFW_KEY_9,
               reached_by_shift = sign || (digit && key == meant && !typed.empty() && typed[0] != meant);
    std::string held = holds_ctrl(modifiers) ? "Ctrl+" : "";
    if (!on_macos && (modifiers & GLFW_MOD_SUPER) != 0) held += "Super+";
    if ((modifiers & GLFW_MOD_ALT) != 0) held += "Alt+";
    if ((modifiers & GLFW_MOD_SHIFT) != 0 && !reached_by_shift) held += "Shift+";
    if (names.contains(meant)) return held + names.at(meant);
    if (meant >= GLFW_KEY_F1 && meant <= GLFW_KEY_F25) return held + 'F' + std::to_string(meant - GLFW_KEY_F1 + 1);
    return sign || digit || (meant >= GLFW_KEY_A && meant <= GLFW_KEY_Z) ? held + static_cast<char>(meant) : "";
}

bool holds_ctrl(int modifiers) {
    return (modifiers & (GLFW_MOD_CONTROL | (on_macos ? GLFW_MOD_SUPER : 0))) != 0;
}

const char* shortcut_here(const char* shortcut) {
    const std::string_view keys = shortcut;
    if (!in_browser || keys == "Ctrl+Z" || keys == "Ctrl+Shift+Z" || keys == "Ctrl+Y" || keys == "Ctrl+C" ||
        keys == "Ctrl+V")
        return shortcut;
    if (keys == "F12") return "Shift+S";
    if (keys == "Ctrl+O") return "Shift+O";
    const bool function_key = keys.find("F1") != std::string_view::npos || keys.find("F5") != std::string_view::npos;
    return function_key || keys.starts_with("Ctrl+") || keys.starts_with("Alt+") ? "" : shortcut;
}

std::string keyed(std::string words) {
    if (in_browser)
        for (const char* keys : {"F12", "Ctrl+O"})
            words = with_replaced(words, keys, shortcut_here(keys));
    if (!on_macos || words == "Ctrl+H") return words; // Cmd+H hides the program
    for (auto at = words.find("Ctrl"); at != std::string::npos; at = words.find("Ctrl"))
        words.replace(at, 4, "Cmd");
    return words;
}

} // namespace frusta::ui
