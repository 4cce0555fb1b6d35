#pragma once

#include "analysis/mending/facing.h"
#include "base/progress.h"

namespace frusta {

struct FilledHoles {
    std::size_t holes = 0, triangles = 0;
    std::size_t sheets = 0; ///< whose outer rims are no holes, and are left open
};

/// The faces must be wound alike. No vertex is added, so a patch is as flat as its rim allows.
[[nodiscard]] FilledHoles fill_holes(Facing& facing, Progress& progress);

} // namespace frusta
