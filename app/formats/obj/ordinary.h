#pragma once

#include <optional>
#include <string_view>

/// The lines that tinyobjloader reads rightly as they stand. It knows one spelling of everything, and takes a bad
/// number for zero, so any other line is repaired first.
namespace frusta {

struct PlainNumbers {
    int count = 0;
    int whole_digits = 0, decimals = 0; ///< the most that any has
};

/// Nothing unless the text is only numbers such as -12.5, with spaces or tabs between them.
[[nodiscard]] std::optional<PlainNumbers> plain_numbers(std::string_view text);

/// Whether it is only corners such as 1, -2/3 and 4//5, with at least one.
[[nodiscard]] bool are_plain_corners(std::string_view text);

} // namespace frusta
