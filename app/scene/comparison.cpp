#include "scene/comparison.h"

#include "base/error.h"
#include "mesh/placing.h"
#include "scene/studies.h"

#include <numeric>

namespace frusta {
namespace {

/// All that the scene shows, as one model.
std::shared_ptr<const LoadedModel> shown_shape(const Scene& scene) {
    if (scene.models.size() == 1) return scene.models[0].inspected();
    Model all;
    for (const SceneModel& entry : scene.models) {
        const auto shape = entry.inspected();
        std::vector<Index> placements(shape->model.placements.size());
        std::iota(placements.begin(), placements.end(), 0);
        if (placements.empty()) continue;
        all.nodes.push_back({.mesh = static_cast<Index>(all.meshes.size()), .apart = true});
        all.meshes.push_back(merged(shape->model, placements, true));
    }
    place_meshes(all);
    return std::make_shared<const LoadedModel>(std::move(all));
}

/// Calls work(models, reference). The two are made ready at the same time.
template <class Work>
auto with_surfaces(const Scene& scene, Progress& progress, const Work& work) {
    const auto shape = shown_shape(scene);
    if (shape->model.totals.triangles + shape->model.totals.points == 0)
        throw file_error(scene.models.at(0).file, "shows no triangles or points, so there is no surface to compare");
    std::optional<Surface> moved, reference;
    on_threads(2, [&](std::size_t which) {
        if (which == 0)
            moved.emplace(shape->model, model_matrix(scene.transforms));
        else
            reference.emplace(scene.reference->model(), dmat4(1));
    });
    progress.check();
    return work(*moved, *reference);
}

bool is_rigid(const Transform& transform) {
    return transform.kind == TransformKind::translate || transform.kind == TransformKind::rotate;
}

} // namespace

Comparison compare_with_reference(const Scene& scene, Progress& progress) {
    return with_surfaces(scene, progress, [&](const Surface& own, const Surface& reference) {
        return Comparison{distances_between(own, reference, progress), distances_between(reference, own, progress)};
    });
}

std::vector<Transform> aligning_transforms(const Scene& scene, Progress& progress) {
    const dmat4 fit = with_surfaces(scene, progress, [&](const Surface& own, const Surface& reference) {
        return best_fit(own, reference, progress);
    });
    // The turns and shifts that act last become one of each.
    const auto rest = std::ranges::find_if_not(scene.transforms, is_rigid);
    const dmat4 rigid = fit * model_matrix({scene.transforms.begin(), rest});
    dquat turn = normalize(quat_cast(dmat3(rigid)));
    if (turn.w < 0) turn = -turn;
    const dvec3 sine(turn.x, turn.y, turn.z), axis = length(sine) > 0 ? normalize(sine) : unit_axis(1);
    std::vector<Transform> transforms{
        {TransformKind::translate, {rigid[3].x, rigid[3].y, rigid[3].z}},
        {TransformKind::rotate, {glm::degrees(2 * std::atan2(length(sine), turn.w)), axis.x, axis.y, axis.z}}};
    transforms.insert(transforms.end(), rest, scene.transforms.end());
    return transforms;
}

std::optional<Gauge> gauge_of(const Scene& scene) {
    const Shading shading = scene.look.shading;
    if (!is_colour_map(shading) || scene.models.empty()) return std::nullopt;
    if (shading != Shading::deviation) return Gauge{shading, shading == Shading::overhang ? scene.up_axis : UpAxis::y};
    if (!scene.has_reference()) return std::nullopt;
    return Gauge{.shading = shading, .matrix = model_matrix(scene.transforms), .reference = scene.reference->data};
}

std::optional<ColourMap> colour_map_of(const Scene& scene) {
    const auto gauge = gauge_of(scene);
    if (!gauge) return std::nullopt;
    Progress unwatched;
    std::vector<std::shared_ptr<const Field>> fields;
    fields.reserve(scene.models.size());
    for (const SceneModel& entry : scene.models)
        fields.push_back(field_of(*entry.inspected(), *gauge, unwatched));
    const Look& look = scene.look;
    const double limit = look.shading == Shading::thickness  ? thin_limit(look, scene.models[0].model())
                         : look.shading == Shading::overhang ? look.overhang
                                                             : look.deviation_range;
    return colour_map_for(std::move(fields), look.shading, limit, unit_of(scene));
}

} // namespace frusta
