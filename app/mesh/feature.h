#pragma once

#include "base/math.h"
#include "base/names.h"

/// What a drawing would dimension.
namespace frusta {

enum class FeatureKind { point, edge, face, circle, cylinder, sphere };
[[nodiscard]] Spellings<FeatureKind> spellings_of(FeatureKind);

struct Feature {
    FeatureKind kind = FeatureKind::point;
    dvec3 center{0};
    dvec3 direction{0}; ///< a unit vector: an edge's own, a face's or a circle's normal, or a cylinder's axis
    double size = 0;    ///< an edge's length, a face's area, or a diameter
    double reach = 0;   ///< how far it goes from its centre
    std::optional<double> residual; ///< if it was fitted to points: the root mean square of their distances from it

    [[nodiscard]] bool is_round() const { return kind == FeatureKind::circle || kind == FeatureKind::cylinder; }
    [[nodiscard]] bool has_direction() const { return kind != FeatureKind::point && kind != FeatureKind::sphere; }
    bool operator==(const Feature&) const = default;
};

/// By a matrix that keeps shapes.
[[nodiscard]] Feature moved(Feature feature, const dmat4& matrix);

/// Also a cylinder, whose axis is the normal.
struct Circle {
    dvec3 center, normal;
    double radius;

    /// From the axis to a point, at right angles to it.
    [[nodiscard]] dvec3 spoke_to(dvec3 point) const { return point - center - normal * dot(point - center, normal); }
    [[nodiscard]] double outside_by(dvec3 point) const { return length(spoke_to(point)) - radius; }
};

/// Nothing if the points are in a line.
[[nodiscard]] std::optional<Circle> circle_through(dvec3 a, dvec3 b, dvec3 c);

} // namespace frusta
