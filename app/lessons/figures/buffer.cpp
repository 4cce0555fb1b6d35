#include "base/strings.h"
#include "lessons/figures/figure.h"
#include "viewing/projective.h"

#include <fmt/format.h>

/// Figures about the depth buffer itself: its test, and how it stores its numbers.
namespace frusta {
namespace {

/// Two surfaces from above, and the row of pixels that they are drawn into.
void depth_test(Stage& stage) {
    const Palette& p = stage.palette;
    Drawing& diagram = stage.diagram;
    stage.diagram_size = {820, 520};
    constexpr int pixels = 24;
    const Plot plot{{110, 120}, {29, 36}};
    const auto end = [&](const char* name, dvec2 initial, Colour colour) {
        return stage.draggable(name, initial, plot, {0, 0}, {pixels, 10}, colour);
    };
    const std::array colours{p.gold, p.blue()};
    const std::array<std::array<dvec2, 2>, 2> surfaces{{{end("A", {1, 2}, p.gold), end("B", {20, 8}, p.gold)},
                                                        {end("C", {4, 7.5}, p.blue()), end("D", {23, 3}, p.blue())}}};
    const int first = stage.choice("order", {"Gold first", "Blue first"}, "Which is drawn first");
    const bool testing = stage.choice("test", {"Depth test", "No test"}, "Whether a fragment must be nearer") == 0;
    const double levels =
        std::exp2(std::round(stage.knob("bits", 8, 2, 8, "The size of each value in the buffer"))) - 1;
    stage.composition.parameters.back().whole = true;

    for (int level = 0; level <= levels && levels < 64; ++level)
        diagram.line(plot(0, 10 * level / levels), plot(pixels, 10 * level / levels), {faded(p.faint, 0.3), 1});
    int wrong = 0;
    for (int x = 0; x < pixels; ++x) {
        double stored = 1, nearest = 1;
        int shown = -1, rightly = -1;
        for (const int which : {first, 1 - first}) {
            const auto [from, to] = surfaces[which];
            const double t = (x + 0.5 - from.x) / (to.x - from.x), depth = std::lerp(from.y, to.y, t) / 10;
            if (!(t >= 0 && t <= 1)) continue;
            if (depth < nearest) std::tie(nearest, rightly) = std::pair(depth, which);
            const double rounded = std::round(depth * levels) / levels;
            if (rounded < stored || !testing) std::tie(stored, shown) = std::pair(rounded, which);
        }
        wrong += shown != rightly ? 1 : 0;
        const Colour colour = shown < 0 ? faded(p.faint, 0.15) : colours[shown];
        diagram.fill_rectangle(plot(x + 0.08, 0), plot(x + 0.92, 10 * stored), faded(colour, shown < 0 ? 0.4 : 0.2));
        diagram.fill_rectangle(plot(x + 0.05, -1.4), plot(x + 0.95, -0.5), colour);
        diagram.fill_rectangle(plot(x + 0.05, -2.6), plot(x + 0.95, -1.7), Colour(dvec3(stored), 1));
    }
    for (int i = 0; i < 2; ++i)
        diagram.line(plot(surfaces[i][0]), plot(surfaces[i][1]), {colours[i], 4});
    for (const auto& [y, name] : {std::pair(10.0, "far: 1"), {0.3, "near: 0"}, {-0.95, "colour"}, {-2.15, "depth"}})
        stage.write(plot(-0.5, y), name, p.text, right_aligned, 16);
    stage.readout("wrong pixels", wrong);
}

/// How finely each format divides distance, and what that does to two sheets that lie close together.
void depth_formats(Stage& stage) {
    const Palette& p = stage.palette;
    Drawing& diagram = stage.diagram;
    const double near = stage.pipeline.volume.near_distance;
    const bool endless =
        stage.choice("far plane", {"At far", "At infinity"}, "Where the far plane lies") == 1 || stage.pipeline.endless;
    const double far = endless ? infinity : stage.pipeline.volume.far_distance;
    const double at = std::pow(10, stage.knob("power", 3, 0, 5, "The sheets are 10 to this power away"));
    const bool sheets = stage.choice("show", {"The steps", "Two sheets", "The matrix"}, "What is drawn") == 1;
    const bool matrix = stage.composition.parameters.back().value == 2;
    if (stage.pipeline.parallel || !(near < far))
        return stage.sheet.line("This needs perspective, and near before far", p.gold);
    const std::array formats{std::tuple(DepthFormat::fixed_24, "24-bit", p.violet),
                             std::tuple(DepthFormat::float_32, "float", p.red()),
                             std::tuple(DepthFormat::reversed_float_32, "reversed float", p.green())};
    stage.readout("distance", at);
    for (const auto& [format, name, colour] : formats)
        stage.readout(std::string(name) + " step",
                      at > far ? "past far" : short_number(depth_step(format, at, near, far), 2));

    if (matrix) {
        dmat4 limit = stage.pipeline.projection, reversed = limit;
        if (endless) std::tie(limit[2][2], limit[3][2]) = std::pair(-1, -2 * near);
        reversed[2][2] = near / (far - near);
        reversed[3][2] = near / (1 - near / far);
        const dmat4 third_row = from_rows(dvec4(0), dvec4(0), {0, 0, 1, 1}, dvec4(0));
        stage.sheet.matrix({"P", limit}, p.accent, 4, third_row);
        stage.sheet.matrix({"reversed, for z from 0 to 1", reversed}, p.green(), 4, third_row);
    }
    if (sheets) {
        // A wall that recedes a little, and a sheet a ten-thousandth of the distance in front of it.
        constexpr int pixels = 120;
        const Plot bar{{20, 0}, {(460 * stage.widen() - 40) / pixels, 1}};
        double y = 340;
        for (const auto& [format, name, colour] : formats) {
            stage.write(bar(0, y + 85), name, colour, left_aligned, 18);
            for (int x = 0; x < pixels; ++x) {
                const double wall = at * (1 - 0.004 * x / pixels), sheet = wall * (1 - 1e-4);
                const bool apart = stored_depth(format, sheet, near, far) != stored_depth(format, wall, near, far);
                diagram.fill_rectangle(bar(x, y), bar(x + 1, y + 60),
                                       wall > far ? p.background
                                       : apart    ? p.gold
                                                  : p.blue());
            }
            y -= 145;
        }
        return;
    }

    const double wide = stage.widen();
    const Plot plot{{50 + 72 * wide, 320}, {76 * wide - 18, 26}};
    for (int power = -1; power <= 5; power += 2)
        stage.tick(plot(power, -9.2), short_number(std::pow(10, power)), {0.5, 1});
    for (int power = -9; power <= 3; power += 3) {
        diagram.line(plot(-1, power), plot(5, power), {faded(p.faint, 0.3), 1});
        stage.tick(plot(-1.1, power), fmt::format("1e{}", power), right_aligned);
    }
    stage.write(plot(2, -11.3), "distance", p.text);
    stage.write(plot(-1, 4.6), "the step between two depths", p.text, left_aligned);
    for (const auto& [format, name, colour] : formats) {
        std::optional<dvec2> last;
        for (int i = 0; i <= 300; ++i) {
            const double power = -1 + i / 50.0, distance = std::pow(10, power);
            const double step = std::log10(depth_step(format, distance, near, far));
            if (distance <= near || distance >= far || !(step > -9 && step < 4)) continue;
            if (last) diagram.line(*last, plot(power, step), {colour, format == DepthFormat::fixed_24 ? 6.0 : 2.0});
            last = plot(power, step);
        }
        const dvec2 beside = format == DepthFormat::fixed_24 ? dvec2(-40, 10) : dvec2(0, -50);
        if (last) stage.write(*last + beside, name, colour, right_aligned, 16);
    }
    diagram.line(plot(std::log10(at), -9), plot(std::log10(at), 4), {p.gold, 1.5, true});
}

} // namespace

std::vector<Figure> buffer_figures() {
    return {{"depth-test", depth_test}, {"depth-formats", depth_formats}};
}

} // namespace frusta
