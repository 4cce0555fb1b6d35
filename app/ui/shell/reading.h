#pragma once

#include "ui/shell/workspace.h"

/// Edits that need a file to be read first.
namespace frusta::ui {

/// Reads one of the scene's models again, with other options or mended otherwise.
void read_again(Workspace& ui, const SceneModel& before, const ReadOptions& reading, const Mending& mending);

[[nodiscard]] bool is_environment_file(const Path& file);
void light_by(Workspace& ui, const Path& environment);

} // namespace frusta::ui
