#pragma once

#include "base/names.h"
#include "mesh/measure/faces.h"

/// What a drawing would dimension, found on a bare mesh.
namespace frusta {

enum class FeatureKind { point, edge, face, circle, cylinder };
[[nodiscard]] Spellings<FeatureKind> spellings_of(FeatureKind);

struct Feature {
    FeatureKind kind = FeatureKind::point;
    dvec3 center{0};
    dvec3 direction{0}; ///< a unit vector: an edge's own, a face's or a circle's normal, or a cylinder's axis
    double size = 0;    ///< an edge's length, a face's area, or a diameter
    double reach = 0;   ///< how far it goes from its centre

    [[nodiscard]] bool is_round() const { return kind == FeatureKind::circle || kind == FeatureKind::cylinder; }
    bool operator==(const Feature&) const = default;
};

struct FoundFeature {
    Feature feature;
    dvec3 point;                  ///< on it, near where it was asked for
    std::vector<Index> triangles; ///< of a face or a cylinder
    std::vector<Segment3> lines;  ///< the edge, the circle, or the border of those
};

/// The feature at a point of a triangle. A corner, an edge or a circle is taken if it comes within `reach` of that.
[[nodiscard]] FoundFeature feature_at(Faces& faces, Index triangle, dvec3 point, double reach);

} // namespace frusta
