#pragma once

#include "draw/drawing.h"
#include "scene/scene.h"

namespace frusta {

/// Through one of a reconstruction's cameras: a dot where each point was seen, a line toward where it is drawn, and
/// what those errors come to.
void draw_sightings(Drawing& drawing, const Scene& scene, const Pipeline& pipeline, const Palette& palette);

} // namespace frusta
