#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace frusta {

/// The symbol of a unit that is this many metres long.
[[nodiscard]] std::string unit_name(double metres);

/// The length of a unit, from its symbol or its English name.
[[nodiscard]] std::optional<double> metres_in(std::string_view unit);

} // namespace frusta
