#pragma once

#include <map>
#include <string>

namespace frusta {

using Values = std::map<std::string, double>;

/// Formulas take and give degrees, as the rest of Frusta does. The other way is how a student may go wrong.
enum class Angles { degrees, radians };

/// Throws a usage error that says what is wrong with the formula.
[[nodiscard]] double evaluate(const std::string& formula, const Values& values = {}, Angles angles = Angles::degrees);

/// What has been typed into a box: a number, with a point or a comma, or arithmetic.
[[nodiscard]] double typed_number(std::string_view text);

} // namespace frusta
