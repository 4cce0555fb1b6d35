#pragma once

#include "base/files.h"
#include "lessons/explain/reading.h"

/// What a pasted matrix or call is.
namespace frusta {

inline constexpr std::size_t longest_explained_text = 100'000;

/// The likeliest first, or for calls one each, in their order. `name` is for the error, if the text is neither.
[[nodiscard]] std::vector<Reading> explain(const Path& name, std::string_view text);

/// The numbers of a matrix, in the order in which they were printed.
struct PrintedMatrix {
    std::array<double, 16> numbers{};
    std::array<double, 16> errors{};  ///< how far rounding may have moved each
    std::optional<NumberOrder> usual; ///< of the program that printed it
    const char* printer = "";
};

/// The parts of explain(), each in a file of its own. The text has no comments.
[[nodiscard]] PrintedMatrix printed_matrix(const Path& name, std::string_view text);
[[nodiscard]] std::vector<Reading> readings_of(const PrintedMatrix& printed);
[[nodiscard]] std::vector<Reading> readings_of_calls(const Path& name, std::string_view text);

/// The slips that both a matrix and a call can show.
namespace slip {
[[nodiscard]] std::string degrees_for_radians(double degrees);
[[nodiscard]] std::string radians_for_degrees(double radians);
inline constexpr const char* near_at_zero =
    "near is 0, so every point gets the same depth and the depth test cannot order them. Make it greater, such as 0.1.";
inline constexpr const char* up_along_view =
    "up is parallel to the view direction, so their cross product is zero and the view matrix has no x and y axes. "
    "Choose an up that points across the view.";
inline constexpr const char* wrong_order = "The matrices are multiplied in the wrong order. For column vectors it is P "
                                           "* V * M, with the projection on the left.";
} // namespace slip

} // namespace frusta
