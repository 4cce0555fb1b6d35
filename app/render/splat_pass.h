#pragma once

#include "draw/pane.h"
#include "gl/quad.h"
#include "gl/target.h"
#include "render/gpu_model.h"

namespace frusta {

/// Draws Gaussian splats. Hundreds may lie over one pixel, so they are blended in floats, in a layer of their own with
/// one sample to a pixel, behind whatever is opaque and nearer. That layer is then laid over the picture.
class SplatPass {
public:
    void draw(const Pane& pane, const Tile& tile, gl::Target& target, gl::Programs& programs, GpuModels& models);

    /// Ahead of the first picture.
    void send(const std::shared_ptr<const SplatCloud>& cloud);
    void forget_unused();

private:
    struct Sent {
        gl::Texture table;
        std::size_t harmonics = 0;
    };

    void draw_shot(const Shot& shot, const Tile& tile, gl::Programs& programs, GpuModels& models);

    std::map<std::weak_ptr<const SplatCloud>, Sent, std::owner_less<>> sent_;
    gl::Target layer_;
    gl::VertexArray no_vertices_;
    gl::Quad quad_;
};

} // namespace frusta
