#include "analysis/fields/probe.h"

#include "analysis/fields/mapping.h"
#include "analysis/fields/values.h"

namespace frusta {
namespace {

/// Of the point of the triangle's plane that is nearest. They are not finite if it has no area.
dvec3 weights_in(const Triangle& triangle, dvec3 point) {
    const dvec3 normal = area_vector(triangle);
    dvec3 weights;
    for (int k = 0; k < 3; ++k)
        weights[k] =
            dot(normal, area_vector({point, triangle[(k + 1) % 3], triangle[(k + 2) % 3]})) / dot(normal, normal);
    return weights;
}

/// On the triangle that holds the point, or lacks least of doing so.
std::optional<double> value_on(const MappedField& field, dvec3 point) {
    const Mesh& mesh = field.surface->meshes[0];
    std::optional<double> value;
    double best = -0.01;
    for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
        const Triangle triangle = mesh.triangle(i);
        const dvec3 weights = weights_in(triangle, point);
        const double least = std::min({weights.x, weights.y, weights.z});
        if (!(least > best) ||
            !(std::abs(dot(point - triangle[0], normal_of(triangle))) < 1e-6 * field.surface->extent.radius))
            continue;
        best = least;
        dvec2 sum(0);
        for (int k = 0; k < 3; ++k)
            sum += weights[k] * dvec2(mesh.texcoords[mesh.triangles.indices[3 * i + k]]);
        value = sum.y != 0 ? missing_value : field.base + sum.x;
    }
    return value;
}

double given_value(const SceneModel& entry, const FieldQuery& query, const ScenePick& picked, dvec3 point) {
    const GivenValues values(entry.model(), query);
    const auto posed = model_of(entry.posed()).get();
    const Placement& placement = posed->placements[picked.placement];
    const Mesh& mesh = posed->mesh_of(placement);
    const Array<Index>& indices = picked.corners == 3   ? mesh.triangles.indices
                                  : picked.corners == 2 ? mesh.lines.indices
                                                        : mesh.points.indices;
    const Index face =
        entry.model().mesh_of(entry.model().placements[picked.placement]).face_in_file(picked.corners, picked.element);
    Triangle corners{};
    dvec3 own;
    for (int k = 0; k < 3; ++k) {
        const Index vertex = indices[std::size_t{picked.element} * picked.corners + k % picked.corners];
        corners[k] = placement.placed(mesh.positions[vertex]);
        own[k] = values.at(picked.placement, face, vertex, corners[k]);
        if (corners[k] == point || values.is_on_faces(picked.placement)) return own[k];
    }
    if (picked.corners == 3) return own[0] + dot(weights_in(corners, point), own - own[0]);
    return corners[0] == corners[1]
               ? own[0]
               : std::lerp(own[0], own[1], distance(corners[0], point) / distance(corners[0], corners[1]));
}

/// At the point itself, which is finer than the map.
double measured_value(const SceneModel& entry, const FieldQuery& query, const ScenePick& picked, dvec3 point) {
    const bool cloud = query.kind == FieldKind::deviation && entry.model().totals.triangles == 0 && picked.corners == 1;
    if (picked.corners != 3 && !cloud) return missing_value;
    Progress unwatched;
    const auto surface = surface_of(entry.inspected()).get();
    Facet facet = surface->nearest(point).facet;
    Triangle cell = surface->corners(facet);
    for (dvec3& corner : cell)
        corner = mix(point, corner, 1e-3);
    facet = {};
    return meter_for(*surface, query, unwatched)(cell, facet);
}

} // namespace

std::optional<double> field_at(const Scene& scene, const FieldQuery& query, const ScenePick& picked) {
    const SceneModel& entry = scene.models[picked.target];
    if (!picked.cut)
        return (query.is_measured() ? measured_value : given_value)(entry, query, picked, picked.in_file());
    if (!has_field_on_cuts(entry.model(), query)) return std::nullopt;
    for (const dvec4 plane : scene.clip_planes)
        if (const auto cut = field_on_cut(entry.shown(), plane * model_matrix(scene.transforms), query).known())
            if (const auto value = value_on(*cut, picked.point)) return value;
    return std::nullopt;
}

} // namespace frusta
