#pragma once

#include "analysis/solid/surface.h"

namespace frusta {

/// The lines along which these facets of one surface pass through another surface, or through the same one,
/// as steeply as the sides of a crease meet.
[[nodiscard]] std::vector<Segment3> seams_between(const Surface& own, std::span<const Facet> facets,
                                                  const Surface& other, Progress& progress);

} // namespace frusta
