#pragma once

#include "scene/scene.h"

namespace frusta {

/// A scene part of the way from one to another, for animation. What cannot change smoothly is taken from `to`, and
/// so is everything if the way leads through an impossible camera.
[[nodiscard]] Scene blend(const Scene& from, const Scene& to, double t);

/// The transforms that lie part of the way between two lists. Where the kinds differ, the old ones fade out while
/// the new ones fade in.
[[nodiscard]] std::vector<Transform> blend(const std::vector<Transform>& from, const std::vector<Transform>& to,
                                           double t);

} // namespace frusta
