#pragma once

#include "base/files.h"
#include "viewing/trackball.h"

#include <map>
#include <optional>
#include <vector>

namespace frusta::ui {

inline constexpr int settings_version = 4;

/// The user's preferences for the window. Nothing here reaches `frusta render`.
struct Preferences {
    bool light_theme = false;
    double interface_scale = 1; ///< on top of the monitor's own
    std::optional<ivec2> window_size;
    std::vector<Path> recent_files; ///< the latest first
    Orbit orbit = Orbit::trackball;
    Path screenshot_folder; ///< the current one unless set

    std::map<std::string, Path> save_folders; ///< where each kind of file was last saved, by its extension
    std::string site;                         ///< the address of the browser's page, for links

    bool operator==(const Preferences&) const = default;
};

/// What is missing or damaged has its default. Each fault adds a sentence to `warnings`.
[[nodiscard]] Preferences load_preferences(std::vector<std::string>& warnings);

/// Writes what has changed into the files as they are now, since another window may have written them meanwhile.
/// Settings from a newer version are left as they are. So is a file that cannot be read, and one beside it stands in
/// until it is mended.
void save_preferences(const Preferences& before, const Preferences& now);

/// Where the window keeps what the user last did.
[[nodiscard]] Path state_folder();

void remember_file(Preferences& settings, const Path& file);

} // namespace frusta::ui
