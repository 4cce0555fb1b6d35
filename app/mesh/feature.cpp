#include "mesh/feature.h"

namespace frusta {

Spellings<FeatureKind> spellings_of(FeatureKind) {
    using enum FeatureKind;
    static constexpr auto names = std::to_array<Named<FeatureKind>>({{point, "point"},
                                                                     {edge, "edge"},
                                                                     {face, "face"},
                                                                     {circle, "circle"},
                                                                     {cylinder, "cylinder"},
                                                                     {sphere, "sphere"}});
    return names;
}

Feature moved(Feature feature, const dmat4& matrix) {
    const double scale = length(matrix[0]);
    feature.center = transformed(matrix, feature.center);
    feature.direction = dmat3(matrix) * feature.direction / scale;
    feature.size *= feature.kind == FeatureKind::face ? scale * scale : scale;
    feature.reach *= scale;
    return feature;
}

std::optional<Circle> circle_through(dvec3 a, dvec3 b, dvec3 c) {
    const dvec3 p = b - a, q = c - a, normal = cross(p, q);
    if (!(length(normal) > 1e-9 * length(p) * length(q))) return std::nullopt;
    const dvec3 to_center = (cross(normal, p) * dot(q, q) + cross(q, normal) * dot(p, p)) / (2 * dot(normal, normal));
    return Circle{a + to_center, normalize(normal), length(to_center)};
}

} // namespace frusta
