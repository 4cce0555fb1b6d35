#include "document/following.h"

#include "analysis/measure/features.h"
#include "analysis/solid/surface.h"

namespace frusta {
namespace {

struct Spot {
    Facet facet;
    Index part = 0;
    dvec3 point{0};
    double distance = infinity;
};

/// There are only a few points to follow, so all the triangles are tried. A face is sought straight in front of where
/// it was and behind, among those that face the same way.
Spot spot_for(const Model& model, dvec3 point, const Feature* feature, const std::optional<Index>& part) {
    constexpr double same_way = 0.996; // the cosine of 5°
    const bool face = feature != nullptr && feature->kind == FeatureKind::face;
    const bool wall = feature != nullptr && feature->kind == FeatureKind::cylinder;
    const double slack = 1e-5 * model.extent.radius;
    Spot best;
    for (Index number = 0; number < model.placements.size(); ++number) {
        const Placement& placement = model.placements[number];
        if (distance(point, clamp(point, placement.box.min, placement.box.max)) > best.distance + slack) continue;
        const Mesh& mesh = model.mesh_of(placement);
        const auto offer = [&](const auto& elements, Index i, dvec3 found) {
            if (distance(found, point) > best.distance + slack) return;
            const Index own = placement.part + run_of(elements.runs, i).part;
            // Where two parts touch, the point stays with its own.
            const double away = distance(found, point) + (own == part ? 0 : slack / 2);
            if (away < best.distance) best = {{number, elements.corners == 3 ? i : no_index}, own, found, away};
        };
        for (Index i = 0; i < mesh.triangles.size(); ++i) {
            const Triangle triangle = placement.triangle(mesh, i);
            const Box box = box_of(triangle);
            if (distance(point, clamp(point, box.min, box.max)) > best.distance + slack) continue;
            const double lean = feature != nullptr ? dot(normal_of(triangle), feature->direction) : 0;
            if (face && lean > same_way)
                if (const double along = distance_along(point, feature->direction, triangle); along < infinity)
                    offer(mesh.triangles, i, point + along * feature->direction);
            if (!face && !(wall && std::abs(lean) > 0.3)) offer(mesh.triangles, i, nearest_on(triangle, point));
        }
        for (Index i = 0; feature == nullptr && i < mesh.points.size(); ++i)
            offer(mesh.points, i, placement.placed(mesh.positions[mesh.points.indices[i]]));
        for (Index i = 0; feature == nullptr && i < mesh.lines.size(); ++i) {
            const auto end = [&](int k) {
                return placement.placed(mesh.positions[mesh.lines.indices[2 * std::size_t{i} + k]]);
            };
            offer(mesh.lines, i, nearest_on(Segment3{end(0), end(1)}, point));
        }
    }
    return best;
}

bool follow_feature(const Shape& shape, dvec3& point, Feature& feature, Anchor& anchor) {
    const auto posed = model_of(shape).get();
    const Model& model = *posed;
    const Spot spot = spot_for(model, point, &feature, anchor.part);
    if (!(spot.distance < model.extent.radius / 2)) return false;
    const Placement& placement = model.placements[spot.facet.placement];
    Faces faces(model.mesh_of(placement), placement, neighbours_of(shape, placement.mesh).get());
    const bool on_border = feature.kind == FeatureKind::edge || feature.kind == FeatureKind::circle;
    const FoundFeature found = feature_at(faces, spot.facet.triangle, spot.point, on_border ? infinity : 0);
    const Feature& now = found.feature;
    // A hole that is no longer under its old place may be another hole.
    const double strayed = length(cross(now.center - feature.center, feature.direction));
    if (now.kind != feature.kind || std::abs(dot(now.direction, feature.direction)) < 0.996 ||
        (feature.is_round() && strayed > std::max(feature.size, now.size)))
        return false;
    anchor.part = spot.part;
    if (distance(now.center, feature.center) > faces.slack() ||
        std::abs(now.size - feature.size) > 1e-5 * feature.size) {
        feature = now;
        point = found.point;
    }
    return true;
}

Anchor anchor_for(const Scene& scene, dvec3 point, const Anchor& before) {
    for (Index i = 0; i < scene.models.size(); ++i) {
        const auto shape = model_of(scene.models[i].posed()).get();
        const Spot spot = spot_for(*shape, point, nullptr, before.part);
        if (spot.distance < 2e-5 * shape->extent.radius) return {i, spot.part, true};
    }
    return {};
}

bool follow_point(const Scene& scene, Measurement& measurement, std::size_t i) {
    Anchor& anchor = measurement.anchors[i];
    if (!anchor.on_surface) return true;
    if (anchor.model >= scene.models.size()) return false;
    if (!measurement.features.empty() && measurement.features[i].kind != FeatureKind::point &&
        !measurement.features[i].residual)
        return follow_feature(scene.models[anchor.model].posed(), measurement.points[i], measurement.features[i],
                              anchor);
    const Anchor now = anchor_for(scene, measurement.points[i], anchor);
    if (now.on_surface) anchor = now;
    return now.on_surface;
}

bool all_on_surface(const Measurement& measurement) {
    return !measurement.anchors.empty() && std::ranges::all_of(measurement.anchors, &Anchor::on_surface);
}

bool same_shape(const SceneModel& a, const SceneModel& b) {
    return std::ranges::equal(a.model().placements, b.model().placements, {}, &Placement::matrix, &Placement::matrix) &&
           std::ranges::equal(a.model().meshes, b.model().meshes, [](const Mesh& one, const Mesh& other) {
               return one.positions == other.positions && one.triangles.indices == other.triangles.indices;
           });
}

} // namespace

void follow_surface(Scene& scene) {
    for (Measurement& measurement : scene.measurements) {
        if (measurement.anchors.empty()) {
            for (const dvec3 point : measurement.points)
                measurement.anchors.push_back(anchor_for(scene, point, {}));
            continue;
        }
        Measurement followed = measurement;
        bool found = true;
        for (std::size_t i = 0; i < followed.points.size() && found; ++i)
            found = follow_point(scene, followed, i);
        if (found) measurement = followed;
        measurement.out_of_date = !found || (measurement.out_of_date && !all_on_surface(measurement));
    }
}

std::function<void(Scene&)> measurements_after_reload(const Scene& before, const Scene& after) {
    if (std::ranges::equal(before.models, after.models, same_shape)) return [](Scene&) {};
    return [old = before.measurements, fresh = after.measurements](Scene& scene) {
        for (Measurement& each : scene.measurements) {
            const auto known = std::ranges::find(old, each);
            if (known != old.end()) each = fresh.at(known - old.begin());
            if (known == old.end() || !all_on_surface(each)) each.out_of_date = true;
        }
    };
}

} // namespace frusta
