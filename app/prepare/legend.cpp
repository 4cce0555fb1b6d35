#include "prepare/legend.h"

namespace frusta {
namespace {

/// Lengths are in pixels.
struct Legend {
    Drawing& drawing;
    const ColourMap& map;
    const Palette& palette;
    double point, bar, top; ///< `bar` is the left side of the colours

    static constexpr double reach = 48, row = 17; // points
    [[nodiscard]] TextStyle style() const { return {.colour = palette.text, .anchor = {0, 0.5}, .size = 12}; }

    void draw_share(double share, double bottom, double height, vec3 colour) const {
        if (!(share > 0)) return;
        const dvec2 high(bar - 3 * point, bottom + height),
            low(high.x - std::max(share / std::ranges::max(map.shares) * reach, 1.0) * point, bottom);
        drawing.fill_rectangle(low, high, {colour, 1});
        if (!palette.dark) drawing.rectangle(low, high, {palette.faint, 0.6});
    }

    void draw_swatch(double y, vec3 colour, const std::string& name) const {
        drawing.fill_rectangle({bar, y - 6 * point}, {bar + 12 * point, y + 6 * point}, {colour, 1});
        drawing.text({bar + 20 * point, y}, name, style());
    }

    void draw_classes(std::size_t rows) const {
        for (std::size_t i = 0; i < rows; ++i) {
            const double y = top - (static_cast<double>(i) * row + 6) * point;
            if (i + 1 == rows && rows < map.ticks.size())
                return void(drawing.text({bar + 20 * point, y}, "…", style()));
            draw_swatch(y, map.colour_of(map.ticks[i]), map.text_of(map.ticks[i]));
            draw_share(map.shares[i], y - 4 * point, 8 * point, map.colour_of(map.ticks[i]));
        }
    }

    void draw_scale(double height) const {
        constexpr int bands = 240, bins = ColourMap::bins;
        const double bottom = top - height;
        const auto colour = [&](double place) { return map.colour_of(std::lerp(map.low, map.high, place)); };
        for (int band = 0; band < bands; ++band)
            drawing.fill_rectangle({bar, bottom + height * band / bands},
                                   {bar + 12 * point, bottom + height * (band + 1) / bands},
                                   {colour((band + 0.5) / bands), 1});
        for (int bin = 0; bin < bins; ++bin)
            draw_share(map.shares[bin], bottom + height * (bin + 0.1) / bins, 0.8 * height / bins,
                       colour((bin + 0.5) / bins));
        std::vector<double> taken;
        for (const double tick : map.ticks) {
            const double y = bottom + height * (tick - map.low) / (map.high - map.low);
            if (std::ranges::any_of(taken, [&](double other) { return std::abs(other - y) < 13 * point; })) continue;
            taken.push_back(y);
            drawing.line(dvec2(bar, y), dvec2(bar + 16 * point, y), {palette.text, 1});
            drawing.text({bar + 20 * point, y}, map.text_of(tick), style());
        }
    }
};

} // namespace

void draw_legend_across(Drawing& drawing, const ColourMap& map, Rect area, const Palette& palette) {
    constexpr int bands = 240;
    const double size = std::min(12.0, area.height / 3.1 / drawing.pixel_ratio), em = size * drawing.pixel_ratio;
    const double bottom = area.y + 1.75 * em, top = bottom + 0.8 * em, middle = (bottom + top) / 2;
    const auto width_of = [&](const std::string& text) { return text_width(text, Typeface::regular, em); };
    const double before = width_of(map.title) + 1.2 * em, after = map.any_missing ? width_of("missing") + 3 * em : 0;
    const double length = std::max(std::min(22 * em, area.width - before - after - 3 * em), 4 * em);
    const double left = area.x + (area.width - length + before - after - em) / 2;
    drawing.text({left - before, middle}, map.title, {palette.text, {0, 0.5}, size});
    if (map.any_missing) {
        drawing.fill_rectangle({left + length + 1.6 * em, bottom}, {left + length + 2.4 * em, top}, {map.missing, 1});
        drawing.text({left + length + 2.8 * em, middle}, "missing", {palette.text, {0, 0.5}, size});
    }
    const int count = map.categories ? static_cast<int>(map.ticks.size()) : bands;
    for (int i = 0; i < count; ++i) // each reaches under the next, or a PDF's reader would show the seams
        drawing.fill_rectangle(
            {left + length * i / count, bottom}, {left + length * std::min(i + 2, count) / count, top},
            {map.colour_of(map.categories ? map.ticks[i] : std::lerp(map.low, map.high, (i + 0.5) / count)), 1});
    std::vector<dvec2> taken; // the middle and the half width of each number
    for (std::size_t i = 0; i < map.ticks.size(); ++i) {
        const std::string text = map.text_of(map.ticks[i]);
        const double share =
            map.categories ? (static_cast<double>(i) + 0.5) / count : (map.ticks[i] - map.low) / (map.high - map.low);
        const dvec2 own(left + length * share, (width_of(text) + 0.8 * em) / 2);
        if (std::ranges::any_of(taken, [&](dvec2 other) { return std::abs(other.x - own.x) < other.y + own.y; }))
            continue;
        taken.push_back(own);
        drawing.line(dvec2(own.x, bottom), dvec2(own.x, bottom - 0.25 * em), {palette.text, 0.6});
        drawing.text({own.x, bottom - 0.3 * em}, text, {palette.text, {0.5, 1}, size});
    }
}

void draw_legend(Drawing& drawing, const ColourMap& map, Rect viewport, const Palette& palette) {
    const double point = drawing.pixel_ratio, below = map.any_missing ? 24 * point : 0;
    double height = std::min(260 * point, viewport.height - 70 * point - below);
    if (height < 40 * point || viewport.width < 240 * point) return; // it would be all that a thumbnail shows
    const std::size_t rows = std::min(map.ticks.size(), static_cast<std::size_t>(height / point / Legend::row));
    if (map.categories) height = (static_cast<double>(rows) * Legend::row - 5) * point;

    double widest = map.any_missing ? text_width("missing", Typeface::regular, 12 * point) : 0;
    for (const double tick : map.ticks)
        widest = std::max(widest, text_width(map.text_of(tick), Typeface::regular, 12 * point));
    const double right = viewport.x + viewport.width - 16 * point;
    const Legend legend{
        drawing, map, palette, point, right - widest - 20 * point, viewport.y + viewport.height - 44 * point};
    const double left =
        std::min(legend.bar - Legend::reach * point, right - text_width(map.title, Typeface::regular, 13 * point));
    drawing.fill_rectangle({left - 10 * point, legend.top - height - below - 14 * point},
                           {right + 8 * point, legend.top + 36 * point}, faded(palette.background, 0.8));
    drawing.text({right, legend.top + 22 * point}, map.title, {.colour = palette.text, .anchor = {1, 0.5}});
    map.categories ? legend.draw_classes(rows) : legend.draw_scale(height);
    if (map.any_missing) legend.draw_swatch(legend.top - height - below + 4 * point, map.missing, "missing");
}

} // namespace frusta
