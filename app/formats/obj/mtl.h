#pragma once

#include "formats/reader.h"

#include <span>

namespace frusta {

/// Gives the model one material for each of `names`, from the libraries that the OBJ file lists. Nothing here stops
/// a model from showing: whatever is missing or damaged becomes a warning. If no material is named and the
/// libraries hold just one, every face gets that.
void read_materials(PolygonModel& polygons, const Source& source, std::span<const std::string> libraries,
                    std::span<const std::string> names);

} // namespace frusta
