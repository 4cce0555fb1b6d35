#pragma once

#include "formats/cells/grid.h"

/// What VTK's legacy files and its XML files share. An array is a field whose vectors lie one after another.
namespace frusta::vtk {

enum class Meaning { values, scalars, normals, texcoords };

/// Scalars that are three or four bytes are colours.
void add_array(Grid& grid, const std::string& name, Field array, std::vector<std::string> components, Meaning meaning,
               Budget& budget);

[[nodiscard]] Array<dvec3> points_in(const Field& array);

/// Every combination of the coordinates, of which x runs fastest.
[[nodiscard]] Array<dvec3> lattice_of(const std::array<Field, 3>& coordinates, Budget& budget);

/// The same for evenly spaced ones, which a matrix makes of their numbers.
[[nodiscard]] Array<dvec3> lattice_of(glm::ivec3 size, const dmat4& matrix, Budget& budget);

/// Anything that is no index becomes one that is out of range.
[[nodiscard]] inline Index as_index(double value) {
    return value >= 0 && value < no_index ? static_cast<Index>(value) : no_index;
}

/// Adds cells, of which `ends` has where each ends among the corners.
void add_cells(Grid& grid, const Field& corners, const Field& ends, std::size_t first_end, CellKind kind);

/// The order in which the cells of polygonal data are counted.
inline constexpr std::array polygonal_kinds{CellKind::vertices, CellKind::polyline, CellKind::polygon, CellKind::strip};

} // namespace frusta::vtk
