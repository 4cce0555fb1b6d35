#include "prepare/legend.h"

#include "base/strings.h"

namespace frusta {
namespace {

vec3 colour_at(const ColourMap& map, double value) {
    const std::vector<vec4>& stops = map.stops;
    vec3 colour = stops[0];
    for (std::size_t i = 1; i < stops.size(); ++i)
        colour =
            mix(colour, vec3(stops[i]), std::clamp((value - stops[i - 1].w) / (stops[i].w - stops[i - 1].w), 0.0, 1.0));
    return colour;
}

} // namespace

void draw_legend(Drawing& drawing, const ColourMap& map, Rect viewport, const Palette& palette) {
    constexpr std::size_t bins = ColourMap::bins;
    constexpr int bands = 240;
    const double point = drawing.pixel_ratio, height = std::min(260 * point, viewport.height - 70 * point);
    const double least = map.stops.front().w, most = map.stops.back().w;
    if (height < 40 * point || viewport.width < 240 * point) return; // it would be all that a thumbnail shows

    const TextStyle style{.colour = palette.text, .anchor = {0, 0.5}, .size = 12};
    double widest = 0;
    for (const double tick : map.ticks)
        widest = std::max(widest, text_width(short_number(tick), style.face, style.size * point));
    const double right = viewport.x + viewport.width - 16 * point, bar = right - widest - 20 * point;
    const double top = viewport.y + viewport.height - 44 * point, bottom = top - height, reach = 48 * point;
    const double left = std::min(bar - reach, right - text_width(map.title, style.face, 13 * point));
    drawing.fill_rectangle({left - 10 * point, bottom - 14 * point}, {right + 8 * point, top + 36 * point},
                           faded(palette.background, 0.8));
    drawing.text({right, top + 22 * point}, map.title, {.colour = palette.text, .anchor = {1, 0.5}});

    const auto fill = [&](double from, double to, double start, double end) {
        drawing.fill_rectangle({start, bottom + from * height}, {end, bottom + to * height},
                               {colour_at(map, std::lerp(least, most, (from + to) / 2)), 1});
    };
    for (int band = 0; band < bands; ++band)
        fill(1.0 * band / bands, (band + 1.0) / bands, bar, bar + 12 * point);
    const auto& shares = map.shares;
    for (std::size_t bin = 0; bin < bins; ++bin)
        if (const auto place = static_cast<double>(bin); shares[bin] > 0) {
            const double from = (place + 0.1) / bins, to = (place + 0.9) / bins, end = bar - 3 * point;
            const double start = end - std::max(shares[bin] / std::ranges::max(shares) * reach, point);
            fill(from, to, start, end);
            if (!palette.dark)
                drawing.rectangle({start, bottom + from * height}, {end, bottom + to * height}, {palette.faint, 0.6});
        }

    std::vector<double> taken;
    for (const double tick : map.ticks) {
        const double y = bottom + height * (tick - least) / (most - least);
        if (std::ranges::any_of(taken, [&](double other) { return std::abs(other - y) < 13 * point; })) continue;
        taken.push_back(y);
        drawing.line(dvec2(bar, y), dvec2(bar + 16 * point, y), {palette.text, 1});
        drawing.text({bar + 20 * point, y}, short_number(tick), style);
    }
}

} // namespace frusta
