#pragma once

#include "analysis/picking/pick.h"
#include "draw/splat_cloud.h"

namespace frusta {

/// The centre of the splat at which the pixel has got half of what all the splats before `depth` give it. Nothing if
/// those cover less than `least_cover` of it. Its target is the number of its model.
[[nodiscard]] std::optional<Hit> pick_splat(const SplatCloud& cloud, const PickQuery& query, double depth,
                                            double least_cover);

} // namespace frusta
