#pragma once

#include "render/light_samples.h"
#include "render/shade.h"

namespace frusta {

/// Cast shadows, added up from a shadow map for each of the light's directions. The maps depend on the whole pane
/// alone, so tiles agree. Each call changes the framebuffer.
class Shadows {
public:
    /// Begins anew, unless it is at work on that area of a pane with the same shade.
    void aim(const Pane& pane, Rect area, const ShadeTools& tools);

    /// Draws one direction's maps. True if that has filled a batch, which has then been added to the sums.
    bool step(const ShadeTools& tools);

    /// Makes the shade of the sums so far.
    void resolve(const ShadeTools& tools);

    [[nodiscard]] bool begun() const;
    [[nodiscard]] bool complete() const;
    [[nodiscard]] const Shade& shade() const { return shade_; }

private:
    /// The sky, or the key light.
    struct Source {
        std::vector<LightSample> samples; ///< their colours add up to 1
        double power = 0;
        int side = 0, batch = 0; ///< of a map, and how many directions are added at once
        std::size_t drawn = 0;
        gl::Texture maps, blocked, total;
        gl::Framebuffer sums;
        std::vector<vec4> acrosses, upwards, towards, colours, windows; ///< of the batch; see shaders/shadow_sum.frag

        [[nodiscard]] bool complete() const { return drawn == samples.size(); }
    };

    void survey(ivec2 pane_size, const ShadeTools& tools);
    void start(Source& source, int count, double pixels_a_texel, int largest_side,
               const std::function<std::vector<LightSample>(int)>& sample);
    void draw_ground(const ShadeTools& tools);
    void draw_maps(Source& source, const ShadeTools& tools);
    void add_batch(Source& source, const ShadeTools& tools);
    void set_rays(const gl::Program& program) const;

    /// In the scene's radii, from its middle.
    [[nodiscard]] dvec3 scaled(dvec3 world) const { return (world - extent_.box.center()) / extent_.radius; }

    std::vector<Shot> shots_;
    std::optional<Ground> ground_;
    Extent extent_;
    std::vector<Box> cascades_; ///< what each of a direction's maps covers. The last is everything
    double pixel_ = 1;          ///< the side of one at the view's subject, in radii
    double pixel_ratio_ = 1;
    std::array<Source, 2> sources_;
    gl::Target surfaces_;
    gl::Framebuffer map_;
    Shade shade_{.cast = true};
};

} // namespace frusta
