#pragma once

#include "formats/text/json.h"
#include "lessons/exercises/exercise.h"

namespace frusta {

/// An exercise is a step with a few more fields, so `scene_of` is given the rest. The same `seed` gives the same
/// numbers on every system and in every release: answers that were handed in are marked by it.
[[nodiscard]] Exercise read_exercise(const Json& json, const std::string& seed, const JsonPlace& place,
                                     const std::function<Scene(const Json& step)>& scene_of);

} // namespace frusta
