#pragma once

#include "base/files.h"
#include "viewing/trackball.h"

#include <optional>
#include <vector>

namespace frusta::ui {

inline constexpr int settings_version = 2;

/// The user's preferences for the window. Nothing here reaches `frusta render`.
struct Preferences {
    bool light_theme = false;
    double interface_scale = 1; ///< on top of the monitor's own
    std::optional<ivec2> window_size;
    std::vector<Path> recent_files; ///< the latest first
    Orbit orbit = Orbit::trackball;

    bool operator==(const Preferences&) const = default;
};

/// Damaged or missing settings give the defaults, and never an exception.
[[nodiscard]] Preferences load_preferences();

/// A failure is a warning. Settings from a newer version are left as they are.
void save_preferences(const Preferences& settings);

/// Where the window keeps what the user last did.
[[nodiscard]] Path state_folder();

void remember_file(Preferences& settings, const Path& file);

} // namespace frusta::ui
