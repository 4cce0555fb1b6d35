#pragma once

#include "pane/sketch.h"
#include "scene/scene.h"

/// Aids to orientation that are drawn with a scene.
namespace frusta {

/// A grid on the ground under the extent, with lines at round world coordinates.
void draw_grid(Sketch& sketch, const Extent& extent, UpAxis up_axis, bool labelled);

/// One end of an arm of the axis indicator.
struct AxisTip {
    int axis;
    bool positive;
    dvec2 position;
    double radius; ///< in pixels
};

/// The six tips, farthest first, in the bottom left corner of the viewport.
[[nodiscard]] std::vector<AxisTip> axis_tips(const Pipeline& pipeline, double pixel_ratio);
void draw_axis_indicator(Drawing& drawing, const Pipeline& pipeline, const Palette& palette);

/// A bar of a round length, in the bottom right corner. Only a parallel view has one scale throughout.
void draw_scale_bar(Drawing& drawing, const Pipeline& pipeline, ivec2 picture_size, const Palette& palette,
                    const std::string& unit);

} // namespace frusta
