#pragma once

#include "mesh/building/normals.h"
#include "mesh/model.h"

namespace frusta {

/// Values that faces choose corner by corner, as OBJ's normals are.
template <class Value>
struct CornerValues {
    Array<Value> values;
    Array<Index> indices; ///< one for each corner, `no_index` where it has none; or empty

    /// Corners must be given their values in order.
    void choose(std::size_t corner, Index value) {
        if (indices.size() != corner) indices.resize(corner, no_index);
        indices.push_back(value);
    }
};

/// The faces from one on are smoothed with the others of their group. Group 0 is flat.
struct SmoothingRun {
    std::size_t first_face;
    Index group;
};

/// A mesh as a reader leaves it: polygons of any size, normals perhaps missing. All indices are in range.
struct PolygonMesh {
    Mesh mesh; ///< all but the triangles and the extent. Its `face_of_triangle`, if any, is for each face

    Array<Index> corners;    ///< the vertices of every face, one face after another
    Array<Index> face_sizes; ///< may be empty while all faces are triangles
    std::vector<Run> face_runs;
    std::vector<std::size_t> hole_starts; ///< the corners at which a hole of their face begins; sorted

    /// Where a corner has one of these, it takes the place of the vertex's own.
    CornerValues<vec3> normals;
    CornerValues<vec2> texcoords, second_texcoords;
    CornerValues<Rgba8> colours;
    Rgba8 missing_colour = to_rgba8(Material().colour);

    /// Missing normals are made by the smoothing groups and, for faces in none, by the crease angle. With `flat` they
    /// stay zero, which stands for each triangle's own.
    std::vector<SmoothingRun> smoothing;
    double crease = crease_degrees;
    bool flat = false;

    bool positions_distinct = false;

    [[nodiscard]] std::size_t face_count() const { return face_sizes.empty() ? corners.size() / 3 : face_sizes.size(); }

    /// Ends a face made of the last `size` corners.
    void end_face(std::size_t size) {
        if (size == 3 && face_sizes.empty()) return;
        if (face_sizes.empty()) face_sizes.assign((corners.size() - size) / 3, 3);
        face_sizes.push_back(static_cast<Index>(size));
    }

    /// The first loop is the outline, with at least three corners. The others may run either way round.
    void add_face_with_holes(const std::vector<std::vector<Index>>& loops);
};

/// Triangulates, gives each vertex one set of values, fills in normals, and measures the extent. A run's material may
/// be `no_index`, for the default.
[[nodiscard]] Mesh finish_mesh(PolygonMesh polygons);

/// A model that is one mesh, as most formats hold.
struct PolygonModel : PolygonMesh {
    Model model; ///< everything but the mesh and its node
};

[[nodiscard]] Model finish(PolygonModel polygons);

} // namespace frusta
