#include "analysis/comparison.h"

#include "base/error.h"
#include "base/strings.h"
#include "mesh/placing.h"

#include <numeric>

namespace frusta {
namespace {

/// All that the scene shows, as one model.
std::shared_ptr<const Model> shown_shape(const Scene& scene, Progress& progress) {
    if (scene.models.size() == 1) return model_of(scene.models[0].inspected()).get(progress);
    Model all;
    for (const SceneModel& entry : scene.models) {
        const auto shape = model_of(entry.inspected()).get(progress);
        std::vector<Index> placements(shape->placements.size());
        std::iota(placements.begin(), placements.end(), 0);
        if (placements.empty()) continue;
        all.nodes.push_back({.mesh = static_cast<Index>(all.meshes.size()), .apart = true});
        all.meshes.push_back(merged(*shape, placements, true));
    }
    place_meshes(all);
    return std::make_shared<const Model>(std::move(all));
}

std::shared_ptr<const Model> shape_to_compare(const Scene& scene, Progress& progress) {
    auto shape = shown_shape(scene, progress);
    if (shape->totals.triangles + shape->totals.points == 0)
        throw file_error(scene.models.at(0).file, "shows no triangles or points, so there is no surface to compare");
    return shape;
}

/// Calls work(models, reference). The two are made ready at the same time.
template <class Work>
auto with_surfaces(const Scene& scene, Progress& progress, const Work& work) {
    const auto shape = shape_to_compare(scene, progress);
    std::optional<Surface> moved, reference;
    on_threads(2, [&](std::size_t which) {
        if (which == 0)
            moved.emplace(*shape, model_matrix(scene.transforms));
        else
            reference.emplace(scene.reference->model(), dmat4(1));
    });
    progress.check();
    return work(*moved, *reference);
}

bool is_rigid(const Transform& transform) {
    return transform.kind == TransformKind::translate || transform.kind == TransformKind::rotate;
}

Key key_of(const char* kind, const Scene& scene) {
    Key key(kind, scene.reference->data, scene.models.size());
    for (const SceneModel& entry : scene.models)
        key.add(entry.inspected());
    for (const Transform& transform : scene.transforms) {
        key.add(transform.kind);
        key.add(transform.values);
    }
    return key;
}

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

} // namespace

Task<Comparison> comparison_of(const Scene& scene) {
    return {key_of("comparison", scene), {"Comparing"}, [scene](Progress& progress) {
                return compare_with_reference(scene, progress);
            }};
}

Task<Tolerance> tolerance_of(const Scene& scene) {
    Key key = key_of("tolerance", scene);
    key.add(scene.look.within);
    return {key, {"Comparing"}, [scene](Progress& progress) {
                const auto shape = shape_to_compare(scene, progress);
                return tolerance_between(Surface(*shape, model_matrix(scene.transforms)),
                                         *surface_of({scene.reference->data}).get(progress), scene.look.within,
                                         progress);
            }};
}

bool is_met(const Tolerance& found, double limit) {
    return std::abs(found.worst().value) <= limit * (1 + 1e-4);
}

std::vector<Fact> facts_of(const Tolerance& found, double limit, const std::string& unit) {
    const auto with_sign = [&](double value) { return (value > 0 ? "+" : "") + quantity(value, unit); };
    std::vector<Fact> facts{{"Lowest", with_sign(found.lowest.value)}, {"Highest", with_sign(found.highest.value)}};
    // A share is never rounded up to all of it.
    const double percent = is_met(found, limit) ? 100 : std::min(100 * found.within, 99.99);
    if (limit > 0) facts.insert(facts.begin(), {"Within " + quantity(limit, unit), short_number(percent) + "%"});
    return facts;
}

void update_deviations(Scene& scene) {
    for (Measurement& each : scene.measurements) {
        if (each.kind != MeasureKind::deviation || each.points.size() != 1) continue;
        each.deviation.reset();
        if (!scene.has_reference()) continue;
        const auto nearest = surface_of({scene.reference->data})
                                 .get()
                                 ->nearest(transformed(model_matrix(scene.transforms), each.points[0]));
        each.deviation = nearest.signed_distance();
    }
}

Task<std::vector<Transform>> alignment_of(const Scene& scene) {
    return {key_of("alignment", scene), {"Aligning"}, [scene](Progress& progress) {
                return aligning_transforms(scene, progress);
            }};
}

} // namespace frusta
