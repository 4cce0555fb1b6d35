#pragma once

#include "analysis/picking/scene_pick.h"
#include "draw/colour_map.h"

namespace frusta {

/// A field's value at a picked point. It may be missing. Nothing on a cap that the field does not reach into.
[[nodiscard]] std::optional<double> field_at(const Scene& scene, const FieldQuery& query, const ScenePick& picked);

} // namespace frusta
