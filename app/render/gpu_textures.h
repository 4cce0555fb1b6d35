#pragma once

#include "gl/handle.h"
#include "mesh/model.h"

#include <map>

namespace frusta {

/// With mipmaps, and shrunk if it is larger than the driver allows.
[[nodiscard]] gl::Texture upload_image(const Image& image, GLint format = GL_RGBA8);

/// The images of models on the GPU. Copies of a model share theirs.
class GpuTextures {
public:
    /// Binds one of a material's images to the active texture unit, or a plain colour until it has been decoded.
    void bind(const Model& model, const Material& material, Map map, bool anisotropic);

    void forget_unused();

private:
    std::map<std::weak_ptr<const Texture>, std::map<GLint, gl::Texture>, std::owner_less<>> sent_; ///< by their format
    std::map<Map, std::map<GLint, gl::Texture>> stand_ins_;
};

} // namespace frusta
