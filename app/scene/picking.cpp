#include "scene/picking.h"

#include <algorithm>

namespace frusta {
namespace {

dvec3 nearest_on_outline(const Section& section, dvec3 point) {
    dvec3 best(infinity);
    for (const auto& [a, b] : section.outline) {
        const dvec3 foot = mix(a, b, std::clamp(dot(point - a, b - a) / dot(b - a, b - a), 0.0, 1.0));
        if (distance(foot, point) < distance(best, point)) best = foot;
    }
    return best;
}

} // namespace

std::optional<ScenePick> pick_in_scene(const Scene& scene, const Pipeline& pipeline, dvec2 window, double reach,
                                       bool snap) {
    std::vector<std::shared_ptr<const LoadedModel>> shapes;
    std::vector<PickTarget> targets;
    std::vector<std::pair<std::size_t, std::shared_ptr<const Cut>>> owners;
    for (std::size_t i = 0; i < scene.models.size(); ++i) {
        const SceneModel& entry = scene.models[i];
        const LoadedModel& shape = *shapes.emplace_back(entry.posed());
        targets.push_back({&shape.model, entry.hidden_parts});
        owners.emplace_back(i, nullptr);
        if (!scene.look.caps || shape.analysis_if_ready() == nullptr) continue;
        for (const dvec4 plane : scene.clip_planes) {
            owners.emplace_back(i, shape.cut(plane * pipeline.model, entry.hidden_parts));
            targets.push_back({.model = &owners.back().second->shape->model, .has_corners = false});
        }
    }
    const auto hit = pick(targets, {pipeline, window, scene.clip_planes, reach, snap, scene.look.cull_back_faces,
                                    scene.look.shows_all_backs()});
    if (!hit) return std::nullopt;
    ScenePick result{*hit, owners[hit->target].second};
    result.target = owners[hit->target].first;
    if (result.cut) result.triangle = result.part = no_index;
    return result;
}

std::optional<Measurement> thickness_at(const Scene& scene, const ScenePick& picked) {
    const SceneModel& entry = scene.models[picked.target];
    const auto shape = entry.posed();
    const double radius = shape->model.extent.radius;
    dvec3 start = picked.point, inward = -picked.normal;
    if (picked.cut) {
        start = nearest_on_outline(picked.cut->section, picked.point);
        inward = picked.point - start;
    } else if (const Analysis* analysis = shape->analysis_if_ready();
               analysis != nullptr && picked.triangle != no_index) {
        if (analysis->is_wrongly_wound(picked.placement, picked.triangle)) inward = -inward;
    }
    if (!(length(inward) > (picked.cut ? 1e-9 * radius : 0))) return std::nullopt;

    // The far side is whatever a tiny camera at the start, looking inward, has in the middle of its picture.
    inward = normalize(inward);
    const double half = radius * 1e-9;
    const View probe{{start, start + inward * radius, perpendicular(inward)},
                     {.kind = ProjectionKind::orthographic,
                      .near_distance = radius * 1e-7,
                      .far_distance = 3 * radius,
                      .bottom = -half,
                      .top = half}};
    const PickTarget target{&shape->model, entry.hidden_parts};
    const auto hit = pick({&target, 1}, {.pipeline = make_pipeline(dmat4(1), probe, {0, 0, 2, 2}, {}),
                                         .window = {1, 1},
                                         .reach = 1,
                                         .two_sided = true});
    return hit ? std::optional(Measurement{MeasureKind::distance, {start, hit->point}}) : std::nullopt;
}

} // namespace frusta
