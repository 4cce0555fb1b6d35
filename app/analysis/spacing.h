#pragma once

#include "draw/drawn_model.h"

namespace frusta {

/// For each batch that has points, and each of its vertices, how far off the neighbouring points are.
[[nodiscard]] Task<std::vector<Array<float>>> spacings_of(const Geometry& geometry);

} // namespace frusta
