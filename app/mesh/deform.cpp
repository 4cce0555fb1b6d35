#include "mesh/deform.h"

#include "viewing/transform.h"

namespace frusta {

void morph(Mesh& mesh, std::size_t first, double weight, std::span<const dvec3> position_offsets,
           std::span<const dvec3> normal_offsets) {
    for (std::size_t i = 0; i < position_offsets.size(); ++i)
        mesh.positions[first + i] += weight * position_offsets[i];
    for (std::size_t i = 0; i < normal_offsets.size() && first + i < mesh.normals.size(); ++i)
        mesh.normals[first + i] += weight * normal_offsets[i];
}

void skin(Mesh& mesh, std::size_t first, std::span<const Influence> influences, std::span<const dmat4> joints,
          const dmat4& otherwise) {
    std::vector<dmat4> blends(mesh.positions.size() - first, dmat4(0));
    for (const Influence& influence : influences)
        blends[influence.vertex] += joints[influence.joint] * influence.weight;
    for (std::size_t i = 0; i < blends.size(); ++i) {
        // The corner of the blend is the sum of the weights, so the divide by w makes them add up to one.
        const dmat4& matrix = blends[i][3][3] > 0 ? blends[i] : otherwise;
        mesh.positions[first + i] = transformed(matrix, mesh.positions[first + i]);
        if (first + i < mesh.normals.size())
            mesh.normals[first + i] = normal_matrix(matrix) * dvec3(mesh.normals[first + i]);
    }
}

} // namespace frusta
