#pragma once

#include "formats/reader.h"

#include <map>
#include <memory>

namespace frusta {

/// A glTF or GLB file restated as plain glTF, without the things that Assimp 5.2 misreads in silence: positions and
/// texture coordinates stored as integers, and instances given by EXT_mesh_gpu_instancing.
struct PlainGltf {
    std::string text;
    std::map<std::string, std::string_view> buffers; ///< by the names that the text gives them
    std::unique_ptr<std::string> floats;             ///< the converted values, which are one of those buffers

    /// Each node is renamed to its key here. Assimp would round its matrix to floats, which costs map coordinates
    /// their last decimetres.
    struct Node {
        std::string name;
        dmat4 matrix;
    };
    std::map<std::string, Node> nodes;
};

/// The result refers to `bytes`.
[[nodiscard]] PlainGltf plain_gltf(const Path& file, std::string_view bytes);

} // namespace frusta
