#pragma once

#include "lessons/exercises/exercise.h"
#include "lessons/formula.h"

/// The numbers that a formula may use, and the wrong answers that follow from the usual mistakes.
namespace frusta {

/// The scene's parameters; the entries of M, V, P and the normal matrix N; and the traced point at each stage, such as
/// in_clip.w. The given values come before all of these.
[[nodiscard]] Values values_of(const Scene& scene, Values given);

/// The formula is worked out again with each mistake made.
[[nodiscard]] std::vector<Slip> usual_slips(const std::string& formula, const Scene& scene, const Values& given);

} // namespace frusta
