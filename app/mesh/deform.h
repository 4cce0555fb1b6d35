#pragma once

#include "mesh/mesh.h"

#include <span>

/// Posing a mesh before its nodes place it: morph targets first, then the skin. Both work on a range of its vertices
/// that begins at `first`, and on their normals where it has any.
namespace frusta {

/// Adds a share of a morph target. Either list of offsets may be empty.
void morph(Mesh& mesh, std::size_t first, double weight, std::span<const dvec3> position_offsets,
           std::span<const dvec3> normal_offsets);

/// How strongly a vertex follows a joint.
struct Influence {
    Index vertex, joint;
    double weight;
};

/// Linear blend skinning of the vertices from `first` to the last, into the file's coordinates. A joint's matrix
/// includes its inverse bind matrix. Vertices that follow no joint are moved by `otherwise`.
void skin(Mesh& mesh, std::size_t first, std::span<const Influence> influences, std::span<const dmat4> joints,
          const dmat4& otherwise);

} // namespace frusta
