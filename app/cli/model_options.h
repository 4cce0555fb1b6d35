#pragma once

#include "cli/options.h"
#include "scene/scene.h"

/// The options that speak of single models and their parts.
namespace frusta::cli {

/// What is hidden and coloured, where each model stands, and its own look and caption.
void apply_models(const Arguments& arguments, Scene& scene);

/// They take the place of the scene's own. Pixels are those of the view as it now is.
void apply_insets(const Arguments& arguments, Scene& scene);

} // namespace frusta::cli
