#pragma once

#include "document/open.h"
#include "viewing/trackball.h"

#include <functional>

namespace frusta::ui {

struct WindowOptions {
    std::vector<Path> files;

    /// Reads the first scene, off the interface thread.
    std::function<ParsedScene(Progress&)> load;

    /// Applies the command line to that scene, once its picture has its size.
    std::function<Scene(ParsedScene)> configure;

    /// When the window closes, it is given the last scene, and the one for `scene_output`, unless that is to stay as it
    /// is.
    std::function<void(const Scene& last, const Scene* to_save)> on_close;
    Path scene_output; ///< if there is one, quitting does not ask about work

    std::optional<ivec2> size;
    std::optional<Orbit> orbit;
    std::optional<bool> light_theme;
    std::string renderer;  ///< the one that was asked for, if any
    bool browsing = false; ///< the first file stands for its folder
    bool panels = true;
    bool stay_open = false; ///< a fault in the first scene is shown in the window, and does not end the program
};

} // namespace frusta::ui
