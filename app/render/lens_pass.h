#pragma once

#include "gl/quad.h"
#include "gl/target.h"
#include "render/surface_variant.h"

namespace frusta {

/// Bends a pane's pinhole pictures as its lens would. The rays are found on the processor, at the knots of a grid, so
/// that the lens's formulas stand in one place.
class LensPass {
public:
    void aim(const Pane& pane, const Tile& tile);

    /// What the tile needs of one of them, which is to be drawn into `target`.
    [[nodiscard]] Tile source_of(std::size_t layer) const { return sources_[layer]; }
    gl::Target target;

    /// Lays that over the current viewport.
    void bend(const Pane& pane, std::size_t layer, Output output, gl::Programs& programs);

private:
    void find_rays(const Pipeline& pipeline);

    Tile tile_;
    std::tuple<dmat3, Distortion, Rect, int> rays_of_;
    Rect knots_;             ///< counted from the pane's corner
    std::vector<vec4> rays_; ///< unit vectors in OpenCV's camera coordinates; w is 0 where there is none
    gl::Texture texture_;
    std::vector<Tile> sources_;
    gl::Quad quad_;
};

} // namespace frusta
