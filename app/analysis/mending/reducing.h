#pragma once

#include "base/progress.h"
#include "mesh/model.h"

namespace frusta {

/// Collapses edges until the model shows no more than so many triangles, or none can go. Borders between parts and
/// materials, and the seams of textures, stay where they are. It has yet to be placed again.
void reduce_triangles(Model& model, std::size_t wanted, Progress& progress);

} // namespace frusta
