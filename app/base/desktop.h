#pragma once

#include "base/files.h"
#include "base/progress.h"

#include <optional>
#include <span>
#include <vector>

/// What the desktop does for a window, and GLFW does not. The folders posix and windows each define it.
namespace frusta {

#ifdef __APPLE__
inline constexpr bool on_macos = true;
#else
inline constexpr bool on_macos = false;
#endif

enum class Choosing { file_to_open, file_to_save, folder };

struct FileQuestion {
    const char* title = "";
    Path folder;
    std::string name; ///< suggested for saving
    Choosing choosing = Choosing::file_to_open;
    std::vector<std::string> kinds; ///< the extensions that are listed, with their dots
};

/// Whether ask_for_file() is worth trying.
[[nodiscard]] bool has_file_dialog();

/// Waits while the system's own dialog is up; any thread may call it. The path is empty if the user cancelled, and
/// there is none if the dialog could not be shown.
[[nodiscard]] std::optional<Path> ask_for_file(const FileQuestion& question, const Progress& progress);

/// Puts a picture on the clipboard, given as a PNG file and as rows of RGBA from the top. Throws if it cannot.
void copy_picture_to_clipboard(std::string_view png, std::span<const std::byte> pixels, int width);

/// Opens it in the file manager. Throws if there is none.
void show_folder(const Path& folder);

/// GLFW does not tell when an event happened, and a slow frame may keep it waiting. Once the window is open,
/// time_clicks() has the system's own times noted. time_of_click() is to be called once for each press of the left
/// button, from GLFW's callback. It gives seconds, or nothing where the system does not tell.
void time_clicks();
[[nodiscard]] std::optional<double> time_of_click();

} // namespace frusta
