#pragma once

#include "analysis/assembly/parts_apart.h"

namespace frusta {

/// From the point of one part's surface that is deepest inside another, to the nearest way out. Nothing if they only
/// touch, or lie no deeper in one another than their facets explain. Where the surfaces coincide, as those of a part
/// that is placed twice do, the point is inside both.
[[nodiscard]] std::optional<Segment3> deepest_inside(const PartsApart& parts, const PartsApart::Solid& own,
                                                     const PartsApart::Solid& other, Progress& progress);

} // namespace frusta
