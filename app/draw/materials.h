#pragma once

#include "draw/look.h"
#include "mesh/model.h"

/// What a look puts in place of a model's own materials, points and lines.
namespace frusta {

/// `size` is the model's radius, which glass takes its thickness from.
[[nodiscard]] Material named_material(MaterialName name, double size);

/// In the file's unit.
[[nodiscard]] double sphere_radius_of(const Model& model, const Look& look);
[[nodiscard]] double tube_radius_of(const Model& model, const Look& look);

[[nodiscard]] bool has_spheres(const Model& model, const Look& look);
[[nodiscard]] bool has_tubes(const Model& model, const Look& look);

/// How far those stand out from the vertices.
[[nodiscard]] double bulge_of(const Model& model, const Look& look);

} // namespace frusta
