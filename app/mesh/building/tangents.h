#pragma once

#include "mesh/mesh.h"

#include <span>

namespace frusta {

/// A vertex on the seam of a mirrored texture has a tangent for each side. Each triangle takes the one for the way
/// that its texture coordinates wind, so no vertex has to be split.
struct Tangents {
    vec4 plain, mirrored;
};

/// The tangents that normal maps are baked against (Mikkelsen, "Simulation of wrinkled surfaces revisited", 2008):
/// the direction in which u grows on each triangle, laid flat against the vertex's normal, and averaged by the corner's
/// angle over all vertices that are equal in position, normal and texture coordinates.
[[nodiscard]] Array<Tangents> tangents_of(std::span<const dvec3> positions, std::span<const vec3> normals,
                                          const Mesh& mesh, std::span<const Material> materials);

} // namespace frusta
