#include "analysis/picking/scene_pick.h"

#include "analysis/picking/splat_pick.h"
#include "mesh/placing.h"
#include "scene/fields.h"

#include <algorithm>

namespace frusta {
namespace {

dvec3 nearest_on_outline(const Section& section, dvec3 point) {
    dvec3 best(infinity);
    for (const Segment3& segment : section.outline)
        if (const dvec3 foot = nearest_on(segment, point); distance(foot, point) < distance(best, point)) best = foot;
    return best;
}

PickTarget target_for(const SceneModel& entry) {
    const Shape shape = entry.shown().whole();
    return {model_of(shape).get(), pick_trees_of(shape).known(), entry.hidden_parts};
}

std::optional<ScenePick> pick_among_shown(const Scene& scene, const Pipeline& pipeline, dvec2 window, double reach,
                                          bool snap) {
    const bool gaussians = shows_gaussians(scene);
    std::vector<Shape> shapes;
    std::vector<PickTarget> targets;
    std::vector<std::pair<std::size_t, std::shared_ptr<const Cut>>> owners;
    for (std::size_t i = 0; i < scene.models.size(); ++i) {
        const SceneModel& entry = scene.models[i];
        shapes.push_back(entry.shown());
        targets.push_back(target_for(entry));
        targets.back().without_splats = gaussians;
        owners.emplace_back(i, nullptr);
        for (const dvec4 plane : scene.look.caps ? scene.clip_planes : std::vector<dvec4>()) {
            const Task<Cut> task = cut_of(entry.shown(), plane * pipeline.model);
            const auto cut = task.traits.quick ? task.get() : task.known();
            if (!cut) continue; // nor is it drawn yet
            owners.emplace_back(i, cut);
            targets.push_back({.model = cut->model, .has_corners = false});
        }
    }
    const PickQuery query{
        pipeline, window, scene.clip_planes, reach, snap, scene.look.cull_back_faces, scene.look.shows_all_backs()};
    const auto hit = pick(targets, query);
    if (const auto splat =
            gaussians ? pick_splat(*splats_of(shapes).get(), query, hit ? hit->depth : infinity, hit ? 0.5 : 0.1)
                      : std::nullopt)
        return ScenePick{*splat, nullptr, shapes[splat->target].move_of(splat->part)};
    if (!hit) return std::nullopt;
    ScenePick result{*hit, owners[hit->target].second};
    result.target = owners[hit->target].first;
    if (result.cut && result.corners == 2) result.part = result.cut->section.outline_parts.at(result.element);
    if (result.cut) result.triangle = no_index;
    result.move = scene.models[result.target].shown().move_of(result.part);
    return result;
}

} // namespace

std::optional<ScenePick> pick_in_scene(const Scene& scene, const Pipeline& pipeline, dvec2 window, double reach,
                                       bool snap) {
    if (pipeline.lens.bends()) {
        Pipeline pinhole = pipeline;
        pinhole.lens = {};
        const auto place = without_lens(pipeline, window);
        return place ? pick_in_scene(scene, pinhole, *place, reach, snap) : std::nullopt;
    }
    if (std::ranges::any_of(scene.models, [](const SceneModel& entry) { return !entry.see_through_parts.empty(); })) {
        Scene solid = scene;
        for (SceneModel& entry : solid.models)
            set_listed(entry.hidden_parts, entry.see_through_parts, true);
        if (auto behind = pick_among_shown(solid, pipeline, window, reach, snap)) return behind;
    }
    return pick_among_shown(scene, pipeline, window, reach, snap);
}

std::optional<Measurement> thickness_at(const Scene& scene, const ScenePick& picked) {
    const SceneModel& entry = scene.models[picked.target];
    const PickTarget target = target_for(entry);
    const double radius = target.model->extent.radius;
    dvec3 start = picked.point, inward = -picked.normal;
    if (picked.cut) {
        start = nearest_on_outline(picked.cut->section, picked.point);
        inward = picked.point - start;
    } else if (const auto analysis = analysis_of(entry.posed()).known(); analysis && picked.triangle != no_index) {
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

    const auto hit = pick({&target, 1}, {.pipeline = make_pipeline(dmat4(1), probe, {0, 0, 2, 2}, {}),
                                         .window = {1, 1},
                                         .reach = 1,
                                         .two_sided = true});
    if (!hit) return std::nullopt;
    const Anchor near_side{static_cast<Index>(picked.target), picked.anchor().part, true},
        far_side{near_side.model, hit->part, true};
    return Measurement{.points = {picked.in_file(start), picked.in_file(hit->point)}, .anchors = {near_side, far_side}};
}

std::vector<Segment3> outline_at(const ScenePick& picked) {
    const Section& section = picked.cut->section;
    std::vector<Segment3> own;
    for (std::size_t i = 0; i < section.outline.size(); ++i)
        if (section.outline_parts[i] == picked.part)
            own.push_back({picked.in_file(section.outline[i][0]), picked.in_file(section.outline[i][1])});
    return own;
}

Task<Array<Index>> FeaturePicker::groundwork(const Scene& scene, const ScenePick& picked) {
    const Shape shape = scene.models[picked.target].posed();
    return neighbours_of(shape, model_of(shape).get()->placements[picked.placement].mesh);
}

FoundFeature FeaturePicker::at(const Scene& scene, const ScenePick& picked, double reach) {
    const dvec3 point = picked.in_file();
    reach /= greatest_stretch(picked.move);
    if (picked.cut)
        return feature_on_outline(outline_at(picked), point, reach,
                                  2e-6 * scene.models[picked.target].model().extent.radius);
    if (picked.triangle == no_index) return {{FeatureKind::point, point}, point};
    const auto model = model_of(scene.models[picked.target].posed()).get();
    if (model != model_ || picked.placement != placement_) {
        const Placement& placement = model->placements[picked.placement];
        faces_ = std::make_unique<Faces>(model->mesh_of(placement), placement, groundwork(scene, picked).get());
        model_ = model;
        placement_ = picked.placement;
    }
    return feature_at(*faces_, picked.triangle, point, reach);
}

} // namespace frusta
