#pragma once

#include "scene/scene.h"
#include "viewing/factors.h"

#include <array>

/// Matrices as they are shown and copied.
namespace frusta {

using Cells = std::array<std::array<std::string, 4>, 4>;

/// The text of each entry, by row. A matrix with no general form has numbers either way.
[[nodiscard]] Cells cells_of(const Factor& factor, bool symbols);

/// The matrices that stand in the strip. For one that is taken apart, the whole comes first and then its factors.
[[nodiscard]] std::vector<Factor> strip_of(const Scene& scene, MatrixStrip which);

/// For each of the strip's matrices, a matrix that is not zero where a parameter has an effect.
[[nodiscard]] std::vector<dmat4> entries_affected(const Scene& scene, MatrixStrip which, const std::string& parameter);

[[nodiscard]] std::string as_latex(std::span<const Factor> factors, bool symbols);

/// C++ for GLM, at full precision.
[[nodiscard]] std::string as_code(std::span<const Factor> factors);

} // namespace frusta
