#include "ui/shell/visiting.h"

#include "analysis/solid/surface.h"
#include "mesh/placing.h"
#include "viewing/framing.h"

namespace frusta::ui {
namespace {

/// Spread evenly over the sphere, along a spiral.
dvec3 spiral_direction(int i, int count) {
    const double z = 1 - (2 * i + 1.0) / count, turn = i * pi * (3 - std::sqrt(5.0));
    return {std::sqrt(1 - z * z) * dvec2(std::cos(turn), std::sin(turn)), z};
}

/// Toward the eye, in world coordinates. It is the middle of those that show most, and so grazes nothing.
std::optional<dvec3> open_side(const Scene& scene, std::span<const dvec3> points, dvec3 present) {
    constexpr int directions = 96;
    constexpr std::size_t most_points = 24;
    std::vector<std::shared_ptr<const Surface>> surfaces;
    for (const SceneModel& entry : scene.models)
        if (model_of(entry.shown()).get()->totals.triangles > 0) surfaces.push_back(surface_of(entry.shown()).get());
    const dmat4 matrix = model_matrix(scene.transforms);
    const auto is_drawn = [&](dvec3 point) {
        return std::ranges::all_of(scene.clip_planes,
                                   [&](dvec4 plane) { return dot(plane, matrix * dvec4(point, 1)) >= 0; });
    };
    const auto seen_from = [&](dvec3 side) {
        const dvec3 own = normalize(inverse(dmat3(matrix)) * side);
        int seen = 0;
        for (std::size_t i = 0; i < points.size(); i += 1 + points.size() / most_points)
            seen += std::ranges::all_of(
                        surfaces, [&](const auto& surface) { return surface->is_clear(points[i], own, is_drawn); })
                        ? 1
                        : 0;
        return seen;
    };
    std::array<int, directions> counts{};
    for (int i = 0; i < directions; ++i)
        counts[i] = seen_from(spiral_direction(i, directions));
    const int most = std::ranges::max(counts);
    if (most == 0) return std::nullopt;
    dvec3 middle = 2.0 * present, best = present;
    for (int i = 0; i < directions; ++i)
        middle += spiral_direction(i, directions) * (counts[i] == most ? 1.0 : 0.0);
    if (dot(present, normalize(middle)) > 0.6 && seen_from(present) >= most) return present;
    double nearest = -infinity;
    for (int i = 0; i < directions; ++i)
        if (const dvec3 side = spiral_direction(i, directions); counts[i] == most && dot(side, middle) > nearest)
            std::tie(best, nearest) = std::pair(side, dot(side, middle));
    return best;
}

} // namespace

Edit visit(Workspace& ui, std::span<const dvec3> points, const Box& around) {
    const dvec3 present = axes_of(ui.good().view.camera).n;
    const std::optional<dvec3> side = points.empty() ? present : open_side(ui.good(), points, present);
    if (!side) ui.tell("That lies inside the model, and shows through it. A cut would lay it open");
    const Box box = box_around(around, ui.pipeline().model);
    const dvec3 room(std::max(0.7 * length(box.size()), world_extent(ui.good()).radius / 25));
    return [=](Scene& scene) {
        if (side && side != present) scene.view.camera = {*side, dvec3(0), usable_up(*side, upright(scene.up_axis)[1])};
        scene.view =
            fitted(scene.view, scene.viewport_rect().aspect(), subject_of({box.center() - room, box.center() + room}));
    };
}

} // namespace frusta::ui
