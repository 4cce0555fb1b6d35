#pragma once

#include "formats/gltf/materials.h"

namespace frusta::gltf {

/// How a node has its mesh deformed.
struct Deforming {
    const Pose& stored;
    Index bone = no_index;          ///< the node's, if it is one
    std::vector<Rig::Joint> joints; ///< empty if it has no skin
};

/// All of a mesh's primitives as one.
[[nodiscard]] Mesh read_mesh(Document& document, Materials& materials, const Value& entry, const Deforming& deforming);

} // namespace frusta::gltf
