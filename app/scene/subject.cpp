#include "scene/subject.h"

#include "mesh/bounds.h"

#include <algorithm>

namespace frusta {

Subject subject_of(const Scene& scene) {
    const dmat4 matrix = model_matrix(scene.transforms);
    struct Shown {
        std::shared_ptr<const Model> data;
        ShownVertices vertices;
        std::shared_ptr<const Sweep> sweep; ///< in their place, while it moves
    };
    const auto sweep_in = [](const SceneModel& entry) {
        return entry.animation && entry.explosion.amount == 0 ? sweep_of(entry.data, *entry.animation).get() : nullptr;
    };
    const auto shown = std::make_shared<std::vector<Shown>>();
    for (const SceneModel& entry : scene.models) {
        const auto data = entry.explosion.amount == 0 ? entry.data : model_of(entry.shown().whole()).get();
        if (ShownVertices vertices(*data, entry.hidden_parts); !vertices.empty())
            shown->push_back({data, std::move(vertices), sweep_in(entry)});
    }
    const bool some_hidden = !shown->empty() && std::ranges::any_of(scene.models, [](const SceneModel& entry) {
        return !entry.hidden_parts.empty();
    });
    if (shown->empty())
        for (const SceneModel& entry : scene.models)
            shown->push_back({entry.data, {entry.model(), {}}, sweep_in(entry)});

    const auto reach_from = [shown, matrix](dvec3 origin, dvec3 direction) {
        double reach = -infinity;
        for (const auto& [data, vertices, sweep] : *shown) {
            if (sweep != nullptr) {
                for (const dvec3 point : sweep->points)
                    reach = std::max(reach, dot(direction, transformed(matrix, point) - origin));
                continue;
            }
            const Model& model = *data;
            const dvec3 middle = model.extent.box.center();
            const auto within = model.extent.box == model.bounds ? std::nullopt : std::optional(model.extent.box);
            reach = std::max(reach, dot(direction, transformed(matrix, middle) - origin) +
                                        vertices.reach(direction * dmat3(matrix), middle, within));
        }
        return reach;
    };
    Extent extent = world_extent(scene.models, matrix);
    if (some_hidden) {
        const dvec3 middle = extent.box.center();
        Box box;
        for (int axis = 0; axis < 3; ++axis) {
            box.min[axis] = middle[axis] - reach_from(middle, -unit_axis(axis));
            box.max[axis] = std::max(middle[axis] + reach_from(middle, unit_axis(axis)), box.min[axis]);
        }
        if (!box.empty() && finite(box.min)) extent = extent_of(box);
    }
    const auto reach = [reach_from, center = extent.box.center(), none = shown->empty()](dvec3 direction) {
        return none ? length(direction) : std::max(reach_from(center, direction), 0.0);
    };
    return {.extent = extent,
            .reach = reach,
            .share = scene.frame ? min(frame_size(scene.size, *scene.frame) / dvec2(scene.viewport_rect().size()), 1.0)
                                 : dvec2(1)};
}

DepthRange depths_of(const Scene& scene, const Pipeline& pipeline) {
    const dvec4 depth_row = -transpose(pipeline.view * pipeline.model)[2];
    DepthRange range{infinity, -infinity};
    const auto add = [&](dvec3 point) {
        const double depth = row_times(depth_row, point);
        range = {std::min(range.nearest, depth), std::max(range.farthest, depth)};
    };
    for (const SceneModel& entry : scene.models) {
        const Box box = entry.shown().extent().box;
        if (entry.animation || entry.explosion.amount > 0)
            std::ranges::for_each(box.corners(), add);
        else
            for (const dvec3 point : vertex_sample(entry.model()))
                add(clamp(point, box.min, box.max)); // which takes in the strays
    }
    return range.nearest <= range.farthest ? range : depth_range(pipeline.view, {});
}

} // namespace frusta
