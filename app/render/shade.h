#pragma once

#include "draw/pane.h"
#include "gl/quad.h"
#include "gl/target.h"
#include "render/environment.h"

#include <functional>

namespace frusta {

/// Ambient occlusion or shadows, worked out ahead of the picture for the surface in each pixel; see shaders/shade.glsl.
struct Shade {
    gl::Target target;
    Pipeline pipeline; ///< the camera's
    Rect area;         ///< of the pane. The target may have fewer pixels
    bool cast = false; ///< it is of shadows

    /// Binds it, and sets the uniforms of shade_lookup.glsl.
    void use(const gl::Program& program) const;
};

/// What working that out takes of the renderer.
struct ShadeTools {
    gl::Programs& programs;
    Environment& environment;
    gl::Quad& quad;

    /// Draws the normals and depths of the shots, which fill the target.
    std::function<void(const std::vector<Shot>&, gl::Target&)> draw_surfaces;
    /// Draws only their depths, into the framebuffer that is bound.
    std::function<void(const Shot&, double pixel_ratio)> draw_depths;

    /// The opaque surfaces in an area of the pane, as so many pixels.
    void draw_receivers(std::vector<Shot> shots, Rect area, ivec2 size, gl::Target& target) const;
};

/// Those with the first one's camera, without what makes no difference to their shade.
[[nodiscard]] std::vector<Shot> shots_to_shade(const Pane& pane);

/// It is worked out once for the whole view, at a modest size, so every tile of a large picture agrees with the next.
class Occlusion {
public:
    const Shade& shade_of(const Pane& pane, const ShadeTools& tools);

private:
    std::vector<Shot> shots_;
    gl::Target surfaces_, accessibility_;
    Shade shade_;
};

} // namespace frusta
