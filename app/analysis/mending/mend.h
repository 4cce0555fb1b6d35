#pragma once

#include "scene/scene.h"

namespace frusta {

/// Does what the entry's `mending` asks to the model that its file gave, and notes in its `changes` what that came to.
/// Parts keep their numbers.
void mend(SceneModel& entry, Progress& progress);

} // namespace frusta
