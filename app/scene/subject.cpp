#include "scene/subject.h"

#include "draw/materials.h"
#include "mesh/bounds.h"
#include "scene/reconstruction.h"

#include <algorithm>

namespace frusta {

std::vector<dvec3> sample_points(const Scene& scene) {
    std::vector<dvec3> points;
    for (const SceneModel& entry : scene.models) {
        if (entry.animation || entry.explosion.amount > 0) {
            std::ranges::copy(entry.shown().extent().box.corners(), std::back_inserter(points));
            continue;
        }
        const Box& box = entry.model().extent.box; // which takes in the strays
        const dmat4 matrix = entry.placement.matrix();
        for (const dvec3 point : vertex_sample(entry.model()))
            points.push_back(transformed(matrix, clamp(point, box.min, box.max)));
    }
    return points;
}

Subject subject_of(const Scene& scene) {
    const dmat4 matrix = model_matrix(scene.transforms);
    struct Shown {
        std::shared_ptr<const Model> data;
        ShownVertices vertices;
        std::shared_ptr<const Sweep> sweep; ///< in their place, while it moves
        dmat4 matrix;
        double bulge;
    };
    const auto sweep_in = [](const SceneModel& entry) {
        return entry.animation && entry.explosion.amount == 0 ? sweep_of(entry.data, *entry.animation).get() : nullptr;
    };
    const auto shown = std::make_shared<std::vector<Shown>>();
    const auto add = [&](const SceneModel& entry, const std::shared_ptr<const Model>& data, ShownVertices vertices) {
        shown->push_back({data, std::move(vertices), sweep_in(entry), matrix * entry.placement.matrix(),
                          bulge_of(entry.model(), entry.look.over(scene.look))});
    };
    for (const SceneModel& entry : scene.models) {
        const auto data = entry.explosion.amount == 0
                              ? entry.data
                              : model_of({entry.data, entry.posed().moment, entry.explosion}).get();
        if (ShownVertices vertices(*data, entry.hidden_parts); !vertices.empty()) add(entry, data, std::move(vertices));
    }
    const bool some_hidden = !shown->empty() && std::ranges::any_of(scene.models, [](const SceneModel& entry) {
        return !entry.hidden_parts.empty();
    });
    if (shown->empty())
        for (const SceneModel& entry : scene.models)
            add(entry, entry.data, {entry.model(), {}});

    const auto reach_from = [shown](dvec3 origin, dvec3 direction) {
        double reach = -infinity;
        for (const auto& [data, vertices, sweep, to_world, bulge] : *shown) {
            if (sweep != nullptr) {
                for (const dvec3 point : sweep->points)
                    reach = std::max(reach, dot(direction, transformed(to_world, point) - origin));
                continue;
            }
            const Model& model = *data;
            const dvec3 middle = model.extent.box.center();
            const auto within = model.extent.box == model.bounds ? std::nullopt : std::optional(model.extent.box);
            reach = std::max(reach, dot(direction, transformed(to_world, middle) - origin) +
                                        vertices.reach(direction * dmat3(to_world), middle, within) +
                                        bulge * length(direction * dmat3(to_world)));
        }
        return reach;
    };
    Extent extent = world_extent(scene.models, matrix, scene.look);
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

Subject subject_to_fit(const Scene& scene) {
    constexpr double faint_from = 0.7; // of the way through the shadow's fading; the margin takes the rest
    Subject subject = subject_of(scene);
    // A figure is composed for one view, and gets no room to turn in.
    subject.will_turn = !scene.has_panels() && std::ranges::none_of(scene.models, [](const SceneModel& entry) {
        return entry.placement.moves();
    });
    std::vector<dvec3> points;
    if (scene.look.bounding_box && !scene.models.empty())
        for (const dvec3 corner : shown_box(scene).corners())
            points.push_back(transformed(model_matrix(scene.transforms), corner));
    if (const std::vector<SceneModel> cameras = frusta_shown_by(scene); !cameras.empty()) {
        Scene with_cameras{.models = scene.models, .transforms = scene.transforms, .look = scene.look};
        with_cameras.models.insert(with_cameras.models.end(), cameras.begin(), cameras.end());
        subject = subject_of(with_cameras);
    }
    if (const auto ground = ground_of(scene))
        std::ranges::copy(ground->outline(faint_from), std::back_inserter(points));
    subject.reach = [points, models = subject.reach, center = subject.extent.box.center()](dvec3 direction) {
        double reach = models(direction);
        for (const dvec3 point : points)
            reach = std::max(reach, dot(direction, point - center));
        return reach;
    };
    return subject;
}

Box shown_box(const Scene& scene) {
    Box box;
    for (const SceneModel& entry : scene.models)
        box.add(model_of(entry.shown().whole()).get()->bounds);
    return box;
}

std::optional<Ground> ground_of(const Scene& scene) {
    const Look& look = scene.look;
    if (scene.models.empty() || !(look.cast_shadows ? look.ground : look.shadow)) return std::nullopt;
    const dmat4 matrix = model_matrix(scene.transforms);
    const dvec3 up = upright(scene.up_axis)[1];
    const Extent extent = world_extent(scene);
    double lowest = look.cast_shadows ? infinity : dot(up, extent.box.min);
    std::vector<dvec3> points = sample_points(scene);
    for (dvec3& point : points)
        point = transformed(matrix, point);
    for (const SceneModel& entry : look.cast_shadows ? scene.models : std::span<const SceneModel>()) {
        const Key key("lowest", entry.shown(), matrix, up, bulge_of(entry.model(), entry.look.over(look)));
        lowest = std::min(lowest, *Task<double>(key, {"Finding the ground"}, [&](Progress&) {
                                       const Subject alone = subject_of(
                                           {.models = {entry}, .transforms = scene.transforms, .look = look});
                                       return dot(up, alone.extent.box.center()) - alone.reach(-up);
                                   }).get());
    }
    const dvec3 origin = extent.box.center() + up * (lowest - dot(up, extent.box.center()));

    // The lengths are chosen by eye. The plain shadow is a blurred picture from below.
    if (!look.cast_shadows) return ground_under(points, origin, scene.up_axis, up, 0, 0.4 * extent.radius);
    const dvec3 light = toward_main_light(look, lit_by_environment(scene), scene.up_axis, axes_of(scene.view.camera));
    return ground_under(points, origin, scene.up_axis, light, 0.6, 0.06 * extent.radius);
}

DepthRange depths_of(const Scene& scene, const Pipeline& pipeline) {
    const dvec4 depth_row = -transpose(pipeline.view * pipeline.model)[2];
    DepthRange range{infinity, -infinity};
    for (const dvec3 point : sample_points(scene)) {
        const double depth = row_times(depth_row, point);
        range = {std::min(range.nearest, depth), std::max(range.farthest, depth)};
    }
    return range.nearest <= range.farthest ? range : depth_range(pipeline.view, {});
}

} // namespace frusta
