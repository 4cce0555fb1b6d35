#include "ui/panes/pace.h"

#include <algorithm>

namespace frusta::ui {
namespace {

constexpr double slow_seconds = 0.03, wanted_seconds = 0.02;
constexpr int roughest = 1 + coarse_sizes.size();

} // namespace

void Pace::note_full(const Pane& pane, double seconds) {
    roughness_ = seconds > slow_seconds ? 1 : 0;
    double elements = 0;
    for (const Shot& shot : pane.shots)
        for (const DrawnModel& entry : shot.models)
            elements += static_cast<double>(entry.model().totals.triangles + entry.model().totals.points);

    // Antialiasing is about half of the time, and the rest goes with the number of elements.
    double drawn = elements;
    while (slow() && roughness_ < roughest && seconds / 2 * drawn > wanted_seconds * elements)
        drawn = std::min(elements, static_cast<double>(coarse_sizes[roughness_++ - 1]));
}

void Pace::note_rough(double seconds) {
    if (seconds > slow_seconds) roughness_ = std::min(roughness_ + 1, roughest);
}

Pane Pace::roughened(Pane pane) const {
    const auto roughen = [&](Shot& shot) {
        shot.look.samples = 1;
        shot.look.occlusion = false;
        shot.hurried = true;
        if (shot.look.shading == Shading::outline)
            std::tie(shot.look.shading, shot.look.creases) = std::pair(Shading::lit, true);
        shot.coarseness = roughness_ - 1;
    };
    std::ranges::for_each(pane.shots, roughen);
    for (Pane& pinhole : pane.pinholes)
        pinhole = roughened(pinhole);
    if (pane.film) roughen(pane.film->shot);
    pane.look.samples = 1;
    pane.shadow.reset();
    pane.cast_shadows = false;
    return pane;
}

} // namespace frusta::ui
