#pragma once

#include "scene/scene.h"

/// Keeping measurements true when a model's file changes.
namespace frusta {

/// Finds each feature again, where it is or nearby. A plain point must still lie on the surface. A measurement for
/// which that fails is marked as out of date, and one without anchors gets them.
void follow_surface(Scene& scene);

/// `before` and `after` are one scene, before and after its files were read again. It gives a change that brings the
/// measurements of that scene, or of one in its history, up to date.
[[nodiscard]] std::function<void(Scene&)> measurements_after_reload(const Scene& before, const Scene& after);

} // namespace frusta
