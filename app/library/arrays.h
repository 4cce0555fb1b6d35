#pragma once

#include "scene/scene.h"

#include <frusta/frusta.h>

/// Models that are given as arrays. They go through the PLY reader, so they look as they will once they are saved.
namespace frusta::library {

/// Throws a usage error that names what is wrong with the arrays.
[[nodiscard]] SceneModel model_from(const v1::Geometry& geometry);

[[nodiscard]] std::string ply_with_fields(const v1::Geometry& geometry);

/// What the field is called there. PLY has no room for a space, and takes some names for colours or coordinates.
[[nodiscard]] std::string name_in_ply(const v1::Geometry& geometry, std::size_t field);

} // namespace frusta::library
