#pragma once

#include "scene/classroom.h"

#include <span>
#include <string>

namespace frusta::ui {

class Workspace;

/// A matrix or a column, ready to be shown.
struct Grid {
    std::string title;
    const char* sign = ""; ///< what stands between it and the one before
    std::vector<std::vector<std::string>> rows;
    dmat4 lit{0}; ///< not zero where an entry is highlighted
};

/// The matrices of a strip, with the entries lit that the parameter under the pointer affects.
[[nodiscard]] std::vector<Grid> grids_of(const Workspace& ui, MatrixStrip which, bool symbols);

[[nodiscard]] float width_of_grids(const Workspace& ui, std::span<const Grid> grids);

/// Draws them as one item, in as many rows as they need. Only one that is too wide by itself makes them shrink.
void draw_grids(Workspace& ui, std::span<const Grid> grids, float most_width);

/// One alone, as large as fits.
void draw_large_grid(Workspace& ui, const Grid& grid, dvec2 room);

} // namespace frusta::ui
