#pragma once

#include "gl/handle.h"
#include "mesh/model.h"

#include <map>

namespace frusta {

/// With mipmaps, and shrunk if it is larger than the driver allows.
[[nodiscard]] gl::Texture upload_image(const Image& image);

/// The images of models on the GPU. Copies of a model share theirs.
class GpuTextures {
public:
    /// Binds one of a material's images to the active texture unit, or a plain colour until it has been decoded.
    void bind(const Model& model, const Material& material, Map map, bool anisotropic);

    void forget_unused();

private:
    std::map<std::weak_ptr<const Texture>, gl::Texture, std::owner_less<>> sent_;
    std::map<Map, gl::Texture> stand_ins_;
};

} // namespace frusta
