#pragma once

#include "vector/page.h"

namespace frusta {

using Dash = std::array<dvec2, 2>;

/// Pieces of one straight line that overlap become one, and what `over` covers is left out. The rest are joined end to
/// end into paths as long as they can be. Specks are dropped.
[[nodiscard]] std::vector<Polyline> chained(const std::vector<Dash>& pieces, const std::vector<Dash>& over = {});

/// Leaves out the stretches that run along an earlier path, or along one of `over`, within `reach` of it. A shaft and
/// its hole are meshed apart, so their lines do not quite meet, and two dashed lines would fill each other's gaps.
[[nodiscard]] std::vector<Polyline> without_doubles(std::vector<Polyline> paths, const std::vector<Polyline>& over,
                                                    double reach);

} // namespace frusta
