#pragma once

#include "base/progress.h"
#include "mesh/model.h"

/// Making sense of materials whose files say too little, or say what their author did not mean. Whatever would leave
/// the model black or invisible is mended, with a warning. Where a format is `exact` about what its colours mean, only
/// a model that is so throughout is mended.
namespace frusta {

/// Blinn-Phong's exponent as a roughness, after Walter et al., "Microfacet models for refraction", 2007.
[[nodiscard]] float roughness_of_exponent(double exponent);

/// Mends the vertex colours, and leaves the model provisional.
void begin_repairs(Model& model, bool exact);

/// Makes the materials fit to be shown for the time being, without looking at an image.
void guess_materials(Model& model);

/// Decodes the images, and then finishes the repairs. It may throw DamagedTexture.
void resolve_materials(Model& model, Progress& progress);

} // namespace frusta
