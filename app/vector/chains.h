#pragma once

#include "vector/page.h"

namespace frusta {

using Dash = std::array<dvec2, 2>;

/// Pieces of one straight line that overlap become one, and what `over` covers is left out. The rest are joined end to
/// end into paths as long as they can be. Specks are dropped.
[[nodiscard]] std::vector<Polyline> chained(const std::vector<Dash>& pieces, const std::vector<Dash>& over = {});

} // namespace frusta
