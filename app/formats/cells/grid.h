#pragma once

#include "formats/reader.h"

namespace frusta {

/// With VTK's numbers, and its order of corners.
enum class CellKind : std::uint8_t {
    empty = 0,
    vertex = 1,
    vertices = 2,
    line = 3,
    polyline = 4,
    triangle = 5,
    strip = 6,
    polygon = 7,
    pixel = 8,
    quad = 9,
    tetrahedron = 10,
    voxel = 11,
    hexahedron = 12,
    wedge = 13,
    pyramid = 14,
    five_sided_prism = 15,
    six_sided_prism = 16,
    quadratic_line = 21,
    quadratic_triangle = 22,
    quadratic_tetrahedron = 24,
    polyhedron = 42 ///< its list is the number of its faces, and for each its size and its corners
};

/// A simulation's mesh, as its file has it. Its fields count every cell as a face.
struct Grid {
    Mesh mesh; ///< only the positions, normals, texture coordinates, colours and fields

    struct Cell {
        CellKind kind;
        std::size_t end; ///< of its corners
    };
    std::vector<Cell> cells;
    Array<Index> corners;
    Array<Rgba8> cell_colours;

    /// Lines and points of the faces and solids beside them only mark the edges of the shape that was meshed.
    bool marks_edges = false;

    void end_cell(CellKind kind) { cells.push_back({kind, corners.size()}); }

    /// Cells between rows, columns and layers of points, of which x runs fastest.
    void fill_lattice(glm::ivec3 points, Budget& budget);
};

/// Solids give their boundary, and the tetrahedra that fill them. It checks the cells against the points.
[[nodiscard]] PolygonMesh surface_of(Grid grid, const Source& source, Model& model);

} // namespace frusta
