#pragma once

#include "viewing/pipeline.h"

#include <span>
#include <string>

/// Vectors and matrices as people read them.
namespace frusta {

/// A matrix entry in about five characters. What is only rounding noise beside the rest of its row reads "0".
[[nodiscard]] std::string entry_text(const dmat4& matrix, int row, int column);

/// "(1, 0.5, -2)". What is only rounding noise beside the largest number reads "0".
[[nodiscard]] std::string tuple_text(std::span<const double> numbers, int digits);

template <int Size>
[[nodiscard]] std::string tuple_text(glm::vec<Size, double> vector, int digits = 4) {
    return tuple_text(std::span(&vector.x, Size), digits);
}

/// "inside the viewing volume", or which planes the point is beyond.
[[nodiscard]] std::string verdict_on(const Trace& trace);

} // namespace frusta
