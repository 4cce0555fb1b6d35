#pragma once

#include "base/math.h"

#include <string>

namespace frusta::ui {

struct App;

/// A matrix ready to be shown: the text of each entry, and which entries are lit.
struct MatrixCells {
    std::array<std::array<std::string, 4>, 4> rows;
    std::array<std::array<bool, 4>, 4> lit{};
};

[[nodiscard]] MatrixCells cells_of(const dmat4& matrix);

/// Draws it between brackets under its title, as one item, shrunk if need be to `most_width`.
void draw_matrix(App& app, const std::string& title, const MatrixCells& cells, float most_width);

} // namespace frusta::ui
