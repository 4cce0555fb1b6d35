#include "pane/guides.h"

#include "base/strings.h"

#include <algorithm>

namespace frusta {
namespace {

dvec2 indicator_center(const Pipeline& pipeline, double pixel_ratio) {
    return dvec2(max(pipeline.viewport.origin(), 0)) + 52 * pixel_ratio;
}

} // namespace

void draw_grid(Sketch& sketch, const Extent& extent, UpAxis up_axis, bool labelled) {
    const int up = up_axis == UpAxis::y ? 1 : 2;
    const double reach = 2.2 * extent.radius;
    const double step = round_step(extent.radius / 2.5);
    dvec3 middle = extent.box.center();
    middle[up] = extent.box.min[up] - extent.radius / 500;
    const auto strength = [&](dvec3 point) { return 1 - glm::smoothstep(0.35, 1.0, length(point - middle) / reach); };

    for (const int along : {0, 3 - up}) {
        const int across = 3 - up - along;
        const double first = std::ceil((middle[across] - reach) / step);
        for (int i = 0; i <= static_cast<int>(2 * reach / step); ++i) {
            const double number = first + i;
            dvec3 point = middle;
            point[across] = number * step;
            const Colour colour =
                number == 0 ? faded(sketch.palette.axis[along], 0.65) : faded(sketch.palette.faint, 0.3);
            constexpr int pieces = 8;
            const dvec3 piece = unit_axis(along) * (2 * reach / pieces);
            for (int k = -pieces / 2; k < pieces / 2; ++k) {
                const dvec3 from = point + piece * static_cast<double>(k), to = from + piece;
                sketch.fading_line(from, to, faded(colour, strength(from)), faded(colour, strength(to)), 1);
            }

            point[along] += (along == 1 ? -1 : 1) * (extent.box.size()[along] + step) / 2;
            const auto at = sketch.project(point), next = sketch.project(point + unit_axis(across) * (2 * step));
            if (!labelled || !at || !next || std::fmod(number, 2) != 0 || strength(point) < 0.8) continue;
            const std::string text = short_number(point[across], 9);
            if (distance(dvec2(*at), dvec2(*next)) >
                (text_width(text, Typeface::regular, 11) + 12) * sketch.drawing.pixel_ratio)
                sketch.drawing.text(
                    *at, text,
                    {.colour = faded(sketch.palette.axis[across], 0.85), .size = 11, .yield = Yield::vanishes});
        }
    }
}

std::vector<AxisTip> axis_tips(const Pipeline& pipeline, double pixel_ratio) {
    std::vector<AxisTip> tips;
    const auto direction = [&](int axis, bool positive) {
        return dvec3(pipeline.view[axis]) * (positive ? 1.0 : -1.0);
    };
    for (int axis = 0; axis < 3; ++axis)
        for (const bool positive : {false, true})
            tips.push_back(
                {axis, positive,
                 indicator_center(pipeline, pixel_ratio) + dvec2(direction(axis, positive)) * (32 * pixel_ratio),
                 9 * pixel_ratio});
    std::ranges::stable_sort(tips, {}, [&](const AxisTip& tip) { return direction(tip.axis, tip.positive).z; });
    return tips;
}

void draw_axis_indicator(Drawing& drawing, const Pipeline& pipeline, const Palette& palette) {
    for (const AxisTip& tip : axis_tips(pipeline, drawing.pixel_ratio)) {
        const Colour colour = palette.axis[tip.axis];
        if (!tip.positive) {
            drawing.dot(tip.position, 5.5, faded(colour, 0.4));
            continue;
        }
        drawing.line(indicator_center(pipeline, drawing.pixel_ratio), tip.position, {colour, 2});
        drawing.dot(tip.position, 9, colour);
        drawing.text(tip.position, {"XYZ"[tip.axis]},
                     {.colour = palette.background, .size = 11, .face = Typeface::bold, .yield = Yield::vanishes});
    }
}

void draw_scale_bar(Drawing& drawing, const Pipeline& pipeline, ivec2 picture_size, const Palette& palette,
                    const std::string& unit) {
    const Rect viewport = intersection(pipeline.viewport, whole(picture_size));
    if (viewport.empty()) return;
    const double pixel_ratio = drawing.pixel_ratio;
    const double pixel = std::abs(pipeline.volume.right - pipeline.volume.left) / pipeline.viewport.width;
    const double length = round_step(pixel * std::min(160 * pixel_ratio, viewport.width / 3.0));
    const dvec2 right(viewport.x + viewport.width - 24 * pixel_ratio, viewport.y + 24 * pixel_ratio),
        left = right - dvec2(length / pixel, 0);
    const Pen pen{palette.text};
    drawing.line(left, right, pen);
    for (const dvec2 end : {left, right})
        drawing.line(end - dvec2(0, 4 * pixel_ratio), end + dvec2(0, 4 * pixel_ratio), pen);
    drawing.text((left + right) / 2.0 + dvec2(0, 12 * pixel_ratio),
                 std::string(trimmed(short_number(length) + ' ' + unit)), {palette.text});
}

} // namespace frusta
