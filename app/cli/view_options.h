#pragma once

#include "cli/options.h"
#include "scene/files/camera_file.h"
#include "scene/scene.h"

/// The options that place the camera and choose its projection.
namespace frusta::cli {

[[nodiscard]] Convention convention_from(const Arguments& arguments, Convention usual = {});

/// Takes a camera from the model, the scene or a camera file, if one is asked for. True if so.
bool choose_stored_camera(const Arguments& arguments, Scene& scene);

/// What is given is used exactly. The rest is fitted, unless the scene has a camera already.
void apply_view(const Arguments& arguments, Scene& scene, bool has_camera);

void check_view_values(const Arguments& arguments);

/// Those of --camera-in, or else of the scene's reconstruction.
[[nodiscard]] std::vector<ImportedCamera> cameras_from(const Arguments& arguments, const Scene& scene);

} // namespace frusta::cli
