#pragma once

#include "scene/open.h"

#include <functional>

namespace frusta::ui {

struct WindowOptions {
    std::vector<Path> files;

    /// Reads the first scene, off the interface thread. If it fails, so does run_window().
    std::function<ParsedScene(Progress&)> load;

    /// Applies the command line to that scene, once its picture has its size.
    std::function<Scene(ParsedScene)> configure;

    std::optional<ivec2> size;
    bool panels = true;
};

/// Runs until the window is closed, and gives the scene that it last showed.
Scene run_window(const WindowOptions& options);

} // namespace frusta::ui
