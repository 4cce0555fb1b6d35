#pragma once

#include <string>

namespace frusta {

/// GLSL 4.10 takes an integer where a float is wanted, as in `2 * position`, and GLSL ES does not. This spells out
/// those conversions in statements that have no comments. Lines keep their numbers, and what is wrong stays wrong.
[[nodiscard]] std::string with_conversions(const std::string& code);

} // namespace frusta
