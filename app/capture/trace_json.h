#pragma once

#include "formats/text/json.h"
#include "scene/scene.h"

namespace frusta {

/// The matrices, the camera and some points at every stage, as `frusta trace --json` prints them.
[[nodiscard]] Json trace_json(const Scene& scene, const Pipeline& pipeline, const std::vector<Trace>& traces);

} // namespace frusta
