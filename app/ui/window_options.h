#pragma once

#include "scene/open.h"
#include "viewing/trackball.h"

#include <functional>

namespace frusta::ui {

struct WindowOptions {
    std::vector<Path> files;

    /// Reads the first scene, off the interface thread.
    std::function<ParsedScene(Progress&)> load;

    /// Applies the command line to that scene, once its picture has its size.
    std::function<Scene(ParsedScene)> configure;

    /// Is given the last scene when the window closes.
    std::function<void(const Scene&)> on_close;

    std::optional<ivec2> size;
    std::optional<Orbit> orbit;
    std::optional<bool> light_theme;
    std::string renderer;  ///< the one that was asked for, if any
    bool browsing = false; ///< the first file stands for its folder
    bool panels = true;
    bool stay_open = false;      ///< a fault in the first scene is shown in the window, and does not end the program
    bool saves_on_close = false; ///< `on_close` saves the scene, so quitting asks nothing
};

} // namespace frusta::ui
