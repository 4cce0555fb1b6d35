#pragma once

#include "base/math.h"

#include <string>

namespace frusta {

/// A length, an area (`power` 2) or a volume (3), with its unit if there is one.
[[nodiscard]] std::string quantity(double value, const std::string& unit, int power = 1);

/// "40 × 20 × 5 mm".
[[nodiscard]] std::string size_text(const Box& box, const std::string& unit, int digits = 6);

/// A coordinate that is only the rounding of a model of that size is given as 0.
[[nodiscard]] std::string position_text(dvec3 point, const Box& model);

} // namespace frusta
