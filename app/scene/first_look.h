#pragma once

#include "scene/scene.h"

namespace frusta {

/// As the window shows a model: a bare cloud has eye-dome lighting and points that close their gaps, and a CAD or STL
/// part has its creases drawn. After a model of the same kind, the user's choice stays.
void suit_look(Scene& scene, const Scene& before = {});

} // namespace frusta
