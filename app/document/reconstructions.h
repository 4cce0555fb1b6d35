#pragma once

#include "scene/reconstruction.h"

namespace frusta {

/// Whether it is a COLMAP model's folder or one of its files, NeRF's JSON, or a folder with transforms.json. A folder
/// that also has models in it is browsed instead.
[[nodiscard]] bool is_reconstruction(const Path& file);

/// Gives the entry its data and its cameras. Without points, the cameras' eyes stand for them.
void read_reconstruction(SceneModel& entry, Progress& progress);

/// Looks through one of reconstructed_cameras(), with its lens. Its photograph is named, and is not yet read.
void look_through_reconstruction(Scene& scene, const ImportedCamera& camera);

/// Reads the photograph that a scene names, if need be.
void load_photograph(Scene& scene);

} // namespace frusta
