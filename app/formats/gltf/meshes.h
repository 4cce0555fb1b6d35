#pragma once

#include "formats/gltf/materials.h"

namespace frusta::gltf {

/// How a node has its mesh deformed.
struct Pose {
    std::vector<double> weights; ///< of the morph targets
    std::vector<dmat4> joints;   ///< empty if it has no skin
    dmat4 node_matrix{1};        ///< for the vertices of a skinned mesh that follow no joint
};

/// All of a mesh's primitives as one.
[[nodiscard]] Mesh read_mesh(Document& document, Materials& materials, const Value& entry, const Pose& pose);

} // namespace frusta::gltf
