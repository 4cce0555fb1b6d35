#pragma once

#include "draw/colour_map.h"
#include "scene/scene.h"

/// Which field a scene is coloured by, and how its clouds are first shown.
namespace frusta {

/// The models' own, and then those that are worked out.
[[nodiscard]] std::vector<std::string> field_names(const Scene& scene);

/// By its shading or its field. Nothing if there is none, or the shading shows no colours.
[[nodiscard]] std::optional<FieldQuery> field_shown_by(const Scene& scene);

/// Whether the chosen field, if there is one, is a field of some model.
[[nodiscard]] bool has_field(const Scene& scene);

/// Throws if it is not, with what there is.
void require_field(const Scene& scene);

[[nodiscard]] bool shows_gaussians(const Scene& scene);

/// It is mostly points, without normals, that are no splats.
[[nodiscard]] bool is_bare_cloud(const Scene& scene);

} // namespace frusta
