#pragma once

#include "scene/scene.h"

namespace frusta {

enum class Formation { row, grid };
[[nodiscard]] Spellings<Formation> spellings_of(Formation);

/// Stands the models on the ground from left to right, each as tall as the first. In panels they all stand at the
/// origin. They keep the way that they have been turned, and are otherwise set upright as their files say.
void arrange(Scene& scene, Formation formation);

/// From the front and a little above, so that a row lies across the picture.
[[nodiscard]] Camera facing_arrangement(Camera camera, UpAxis up_axis);

/// Changes a placement, and then moves the model so that its middle stays where it was.
void place_about_middle(SceneModel& entry, ModelPlacement placement);

} // namespace frusta
