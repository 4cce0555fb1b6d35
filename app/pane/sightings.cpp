#include "pane/sightings.h"

#include "base/strings.h"
#include "scene/reconstruction.h"

#include <fmt/format.h>

namespace frusta {

void draw_sightings(Drawing& drawing, const Scene& scene, const Pipeline& pipeline, const Palette& palette) {
    constexpr double magnified = 20, fair = 1, poor = 2; // the last two in pixels
    const ImportedCamera* shown = scene.look.cameras ? camera_in_use(scene) : nullptr;
    if (shown == nullptr || shown->sightings.empty()) return;
    const CalibratedCamera& camera = shown->camera;
    const dmat3 to_window = rays_to_window(pipeline) * inverse(camera.K);
    double sum = 0, worst = 0;
    for (const auto& [point, pixel] : shown->sightings) {
        const dvec2 miss = pixel_of(camera, point) - pixel, seen = to_window * dvec3(pixel, 1);
        const Colour colour = length(miss) < fair   ? palette.green()
                              : length(miss) < poor ? palette.gold
                                                    : palette.red();
        drawing.dot(seen, 2.6, faded(palette.background, 0.7));
        drawing.dot(seen, 1.8, colour);
        drawing.line(seen, dvec2(to_window * dvec3(pixel + magnified * miss, 1)), {colour, 1});
        sum += length(miss);
        worst = std::max(worst, length(miss));
    }
    const Rect view = intersection(pipeline.viewport, whole(scene.size));
    const std::string words =
        fmt::format("{}: {}, off by {:.2f} pixels on average and {:.2f} at most. Lines are {} times that",
                    printable(shown->name), counted(shown->sightings.size(), "point"),
                    sum / static_cast<double>(shown->sightings.size()), worst, magnified);
    const double size =
        std::min(13.0, 0.92 * view.width / drawing.pixel_ratio / text_width(words, Typeface::regular, 1));
    drawing.text({view.x + view.width / 2.0, view.y + 18 * drawing.pixel_ratio}, words,
                 {.colour = palette.text, .size = size, .plate = faded(palette.background, 0.85)});
}

} // namespace frusta
