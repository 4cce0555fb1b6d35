#include "scene/subject.h"

#include "base/parallel.h"

#include <algorithm>
#include <mutex>

namespace frusta {
namespace {

template <int Corners>
void mark_shown(const SceneModel& entry, const Elements<Corners>& elements, std::vector<bool>& shown) {
    for (std::size_t run = 0; run < elements.runs.size(); ++run)
        if (entry.shows(elements.runs[run].part))
            for (std::size_t i = Corners * std::size_t{elements.runs[run].first};
                 i < Corners * elements.end_of_run(run); ++i)
                shown[elements.indices[i]] = true;
}

std::vector<dvec3> shown_points(const Scene& scene, const dmat4& model_matrix) {
    std::vector<dvec3> points;
    for (const SceneModel& entry : scene.models) {
        const Model& model = entry.model();
        std::vector<bool> shown(model.positions.size());
        mark_shown(entry, model.triangles, shown);
        mark_shown(entry, model.lines, shown);
        mark_shown(entry, model.points, shown);
        for (std::size_t i = 0; i < shown.size(); ++i)
            if (shown[i]) points.push_back(transformed(model_matrix, model.positions[i]));
    }
    return points;
}

/// Vertices that nothing uses are held to the model's box.
double reach_of(const Model& model, dvec3 direction) {
    std::mutex mutex;
    double reach = 0;
    in_parallel(model.positions.size(), [&, box = model.extent.box](std::size_t begin, std::size_t end) {
        double share = 0;
        for (std::size_t i = begin; i < end; ++i)
            share = std::max(share, dot(direction, clamp(model.positions[i], box.min, box.max) - box.center()));
        const std::lock_guard lock(mutex);
        reach = std::max(reach, share);
    });
    return reach;
}

} // namespace

Subject subject_of(const Scene& scene) {
    const dmat4 matrix = model_matrix(scene.transforms);
    if (std::ranges::any_of(scene.models, [](const SceneModel& entry) { return !entry.hidden_parts.empty(); }))
        if (auto points = shown_points(scene, matrix); !points.empty()) return subject_of(std::move(points));

    const Extent extent = world_extent(scene.models, matrix);
    return {extent, [models = scene.models, matrix, extent](dvec3 direction) {
                double reach = models.empty() ? length(direction) : 0;
                for (const SceneModel& entry : models) {
                    const dvec3 offset = transformed(matrix, entry.model().extent.box.center()) - extent.box.center();
                    reach =
                        std::max(reach, dot(direction, offset) + reach_of(entry.model(), direction * dmat3(matrix)));
                }
                return reach;
            }};
}

} // namespace frusta
