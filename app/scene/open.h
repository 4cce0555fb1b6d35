#pragma once

#include "base/progress.h"
#include "scene/scene_file.h"

namespace frusta {

/// Reads models and at most one scene file into one scene. With no files, it holds the bundled model.
[[nodiscard]] ParsedScene open_files(std::span<const Path> files, Progress& progress);

/// Reads each of the scene's models that is not in memory yet.
void load_models(Scene& scene, Progress& progress);

/// The warnings of all the scene's models, each after its file's name.
[[nodiscard]] std::vector<std::string> warnings_of(const Scene& scene);

} // namespace frusta
