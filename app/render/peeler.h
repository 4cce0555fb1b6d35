#pragma once

#include "gl/quad.h"
#include "gl/target.h"

#include <functional>

namespace frusta {

/// Finds the layers of translucent surfaces in a target, from the back, sample by sample; see shaders/peel.frag.
class Peeler {
public:
    /// Call it once what is opaque has been drawn. The target then has the peeler's depth buffer until finish().
    void start(const gl::Target& target);

    /// `draw` sends every translucent triangle through peel.frag. False if no layer is left. Otherwise the target is
    /// bound again, and its depth buffer holds the layer's depths, or 0 where it has none.
    bool find_next(const std::function<void()>& draw, gl::Programs& programs);
    void finish();

    [[nodiscard]] std::string defines() const;
    void use(const gl::Program& program) const;

private:
    [[nodiscard]] GLenum kind() const { return format_.samples > 1 ? GL_TEXTURE_2D_MULTISAMPLE : GL_TEXTURE_2D; }
    [[nodiscard]] gl::Texture blank(GLenum format) const;

    /// Where a query cannot be waited for, what was found is shrunk to a mark for each block, and those are read.
    bool any_found_by(const std::function<void()>& draw, gl::Programs& programs);

    const gl::Target* target_ = nullptr;
    gl::TargetFormat format_;
    gl::Framebuffer framebuffer_;
    gl::Texture opaque_, depth_;
    std::array<gl::Texture, 2> found_; ///< the depths again, as the shader saw them, for it to compare exactly
    int layer_ = 0;
    gl::Target blocks_;
    gl::Quad quad_;
};

} // namespace frusta
