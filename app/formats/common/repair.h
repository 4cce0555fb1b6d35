#pragma once

#include "mesh/model.h"

/// Making sense of materials whose files say too little, or say what their author did not mean.
namespace frusta {

/// For formats that have no switch for it: opaque, cut out or blended, judging by the alpha that is there.
void infer_opacity(Material& material, const Model& model);

/// Exporters put both height maps and normal maps under "bump". This keeps the material's only if it is mostly blue, as
/// normal maps are, and otherwise warns.
void drop_height_map(Material& material, Model& model);

/// Blinn-Phong's exponent as a roughness, after Walter et al., "Microfacet models for refraction", 2007.
[[nodiscard]] float roughness_of_exponent(double exponent);

/// Mends, with a warning, what would leave the model black or invisible. Where a format is `exact` about what its
/// colours mean, black and clear parts are meant, and only a model that is so throughout is mended.
void repair_materials(Model& model, bool exact);

} // namespace frusta
