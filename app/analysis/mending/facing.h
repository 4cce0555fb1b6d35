#pragma once

#include "mesh/mesh.h"
#include "mesh/triangle.h"

namespace frusta {

/// A mesh's triangles, in a form that can be changed. Its vertices stay, so all that they carry stays too.
class Facing {
public:
    struct Face {
        std::array<Index, 3> corners;
        Index source;      ///< the triangle whose part and material it has
        bool made = false; ///< it is none of the file's faces
    };

    explicit Facing(Mesh& of);

    Mesh& mesh;
    std::vector<Face> faces;
    Array<Index> joined; ///< for each vertex, the first at its position

    /// From a corner to the next, between joined vertices.
    using Side = std::uint64_t;
    [[nodiscard]] static Side side_between(Index from, Index to) { return Side{from} << 32 | to; }
    [[nodiscard]] static Side either_way(Side side) { return std::min(side, side << 32 | side >> 32); }
    [[nodiscard]] Side side_of(const Face& face, int k) const {
        return side_between(joined[face.corners[k]], joined[face.corners[(k + 1) % 3]]);
    }

    /// How many faces have each side, taken either way.
    class Uses {
    public:
        explicit Uses(const Facing& facing);
        [[nodiscard]] std::size_t operator[](Side side) const {
            return std::ranges::equal_range(sorted_, either_way(side)).size();
        }

    private:
        std::vector<Side> sorted_;
    };

    /// Each side that only one face has, as that face and its corner.
    [[nodiscard]] std::vector<std::pair<Index, int>> open_sides() const;

    [[nodiscard]] Triangle corners_of(const Face& face) const {
        return {mesh.positions[face.corners[0]], mesh.positions[face.corners[1]], mesh.positions[face.corners[2]]};
    }

    /// Puts the faces into the mesh, with fresh normals. This is then of no more use.
    void commit();
};

} // namespace frusta
