#pragma once

#include "base/files.h"
#include "mesh/model.h"

#include <span>

namespace frusta {

/// Gives the model one material for each of `names`, from the libraries that the OBJ file lists. Nothing here stops
/// a model from showing: whatever is missing or damaged becomes a warning.
void read_materials(Model& model, const Path& obj_file, std::span<const std::string> libraries,
                    std::span<const std::string> names);

} // namespace frusta
