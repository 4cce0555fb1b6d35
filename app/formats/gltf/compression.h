#pragma once

#include "formats/gltf/accessor.h"

namespace draco {
class PointCloud;
}

namespace frusta::gltf {

/// `extension` is a buffer view's EXT_meshopt_compression, and `packed` what it points at.
[[nodiscard]] Bytes decode_meshopt(const Value& extension, std::string_view packed, Budget& budget);

/// A primitive's KHR_draco_mesh_compression, decoded.
class DracoPrimitive {
public:
    DracoPrimitive(Document& document, Value extension);

    /// Nothing if the attribute is not among the compressed ones. `declared` is its accessor in the JSON.
    [[nodiscard]] std::optional<Accessor> attribute(const std::string& name, const Value& declared) const;

    std::optional<Accessor> indices; ///< of triangles; a point cloud has none

private:
    Value extension_;
    std::shared_ptr<const draco::PointCloud> decoded_;
};

} // namespace frusta::gltf
