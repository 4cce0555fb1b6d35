#pragma once

#include "mesh/field.h"
#include "mesh/material.h"
#include "mesh/posing/rig.h"
#include "mesh/splats.h"
#include "viewing/pipeline.h"

#include <string>
#include <vector>

namespace frusta {

/// The most triangles, segments, points or vertices that one mesh may hold.
inline constexpr std::size_t element_limit = 500'000'000;

/// Consecutive elements that share a part and a material. It ends where the next run begins.
struct Run {
    Index first;
    Index part; ///< counted from the part of the placement that shows it
    Index material;
    bool operator==(const Run&) const = default;
};

/// Triangles, segments or points, in the file's order.
template <int Corners>
struct Elements {
    static constexpr int corners = Corners;
    Array<Index> indices;
    std::vector<Run> runs;

    [[nodiscard]] std::size_t size() const { return indices.size() / Corners; }
    [[nodiscard]] bool empty() const { return indices.empty(); }
    [[nodiscard]] std::size_t bytes() const { return bytes_in(indices, runs); }
    [[nodiscard]] std::size_t end_of_run(std::size_t run) const {
        return run + 1 < runs.size() ? runs[run + 1].first : size();
    }
};

/// Starts a new run at `first`, unless the last one already has this part and material.
void continue_run(std::vector<Run>& runs, std::size_t first, Index part, Index material);

/// The run that holds an element.
[[nodiscard]] const Run& run_of(const std::vector<Run>& runs, std::size_t element);

/// Part of a cell of a volume mesh.
struct Tetrahedron {
    std::array<Index, 4> corners;
    Index cell; ///< fields count it as a face
};

/// How a file counts what has become a mesh's vertices and elements. A list is empty where that is as the mesh does.
struct Numbering {
    Array<Index> copied_from; ///< for each of the last vertices, which were split off the file's own
    Array<Index> face_of_triangle, face_of_line, face_of_point; ///< the last two are also empty if those are no faces
    Index faces = 0;

    [[nodiscard]] std::size_t bytes() const { return bytes_in(copied_from, face_of_triangle); }
};

/// Geometry in coordinates of its own. It is stored once, however often a model places it.
struct Mesh {
    /// One entry a vertex. All but the positions may be absent. A normal that is absent or zero stands for the
    /// triangle's own, or on a point for none.
    Array<dvec3> positions;
    Array<vec3> normals;
    Array<vec2> texcoords, second_texcoords;
    Array<Rgba8> colours; ///< always sRGB: eight bits of linear light would band in the dark
    Array<vec4> tangents; ///< only if the file has them; w is 1 or -1, the side that the bitangent is on

    Rig rig; ///< only in a model that has animations. The vertices above are in the stored pose

    Elements<3> triangles;
    Elements<2> lines;
    Elements<1> points;

    std::vector<Field> fields;
    Numbering numbering;
    Splats splats;
    Array<Tetrahedron> tetrahedra; ///< the inside of a volume mesh, whose triangles are its boundary

    /// For each triangle, bit k is set if the side from corner k is only a cut through a face. May be absent.
    Array<std::uint8_t> diagonals;
    bool curved_faces = false; ///< the faces are CAD surfaces, whose borders alone do not show the shape

    /// The names of the parts that its runs choose among, such as an OBJ file's groups. Empty if it is all one part.
    std::vector<std::string> pieces;

    Extent extent; ///< the box is exact, and so may be flat

    [[nodiscard]] bool empty() const { return triangles.empty() && lines.empty() && points.empty(); }
    [[nodiscard]] std::size_t bytes() const {
        return bytes_in(positions, normals, texcoords, colours, triangles, lines, points, fields, numbering, splats,
                        tetrahedra);
    }

    [[nodiscard]] std::size_t vertices_in_file() const { return positions.size() - numbering.copied_from.size(); }
    [[nodiscard]] Index vertex_in_file(Index vertex) const {
        return vertex < vertices_in_file() ? vertex : numbering.copied_from[vertex - vertices_in_file()];
    }

    /// `no_index` for a line or a point that is no face.
    [[nodiscard]] Index face_in_file(int corners, std::size_t element) const {
        const Array<Index>& faces = corners == 3   ? numbering.face_of_triangle
                                    : corners == 2 ? numbering.face_of_line
                                                   : numbering.face_of_point;
        return element < faces.size() ? faces[element] : corners == 3 ? static_cast<Index>(element) : no_index;
    }

    [[nodiscard]] std::array<dvec3, 3> triangle(std::size_t i) const {
        const Index* corner = &triangles.indices[3 * i];
        return {positions[corner[0]], positions[corner[1]], positions[corner[2]]};
    }

    /// Appends a copy of a vertex and gives its index.
    Index duplicate_vertex(Index vertex);
};

/// Calls visit(elements) for the triangles, the lines and the points.
template <class AnyMesh, class Visit>
void for_each_kind(AnyMesh& mesh, const Visit& visit) {
    visit(mesh.triangles);
    visit(mesh.lines);
    visit(mesh.points);
}

/// For each vertex, 1 if some element has it for a corner.
[[nodiscard]] Array<std::uint8_t> used_vertices(const Mesh& mesh);

/// Of the vertices that are used.
[[nodiscard]] Extent measure_extent(const Mesh& mesh);

} // namespace frusta
