#pragma once

#include "mesh/mesh.h"

#include <span>

namespace frusta {

struct FaceTriangle {
    std::array<Index, 3> corners; ///< numbered as in the face
    std::uint8_t diagonals = 0;   ///< bit k is set if the side from corner k is no side of the face
};

/// Cuts a face, convex or not, into triangles with the winding of its outline, and appends them. The outline may be
/// followed by holes, which may run either way round; `hole_starts` says where each begins. Every side of the face is
/// the side of one triangle, so a closed surface stays closed.
void triangulate(std::span<const dvec3> corners, std::span<const Index> hole_starts,
                 std::vector<FaceTriangle>& triangles);

} // namespace frusta
