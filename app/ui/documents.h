#pragma once

#include "ui/app.h"

/// Opening and saving from the window.
namespace frusta::ui {

/// Starts reading the files. The current scene stays until they are read, and if they cannot be.
void open(App& app, const std::vector<Path>& files);
void ask_to_open(App& app, bool add_to_scene = false);

/// Opens the model that is `step` places on in the current one's folder, by name.
void open_neighbour(App& app, int step);

/// Reads the scene's models again, and keeps all else.
void reload(App& app);

/// Reads one of the scene's models again, with other options.
void read_again(App& app, std::size_t model, const ReadOptions& reading);
void reload_if_changed(App& app);

/// Takes in a scene that has finished loading.
void poll_loading(App& app, std::chrono::milliseconds patience = {});

/// Asks for a name unless the scene has one.
void save_scene_file(App& app, bool ask);

} // namespace frusta::ui
