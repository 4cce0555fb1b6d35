#pragma once

#include "lessons/exercises/exercise.h"
#include "lessons/formula.h"

/// The worked solution of an exercise whose author has written none.
namespace frusta {

/// "name = formula = the same with its numbers = the answer".
[[nodiscard]] std::string worked_line(const std::string& name, const std::string& formula, const Values& values,
                                      const std::string& answer);

/// How an entry of P, V or M follows from its symbols.
[[nodiscard]] std::string entry_form(const Scene& scene, const MatrixEntry& entry);

/// What is needed before those lines: the parameters, and the traced point at each stage up to the last one named.
[[nodiscard]] std::vector<std::string> groundwork_for(const Exercise& exercise, const std::string& formulas);

} // namespace frusta
