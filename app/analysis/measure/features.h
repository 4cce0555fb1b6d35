#pragma once

#include "analysis/measure/faces.h"

/// Finding features on a bare mesh.
namespace frusta {

struct FoundFeature {
    Feature feature;
    dvec3 point;                  ///< on it, near where it was asked for
    std::vector<Index> triangles; ///< of a face or a cylinder
    std::vector<Segment3> lines;  ///< the edge, the circle, or the border of those
};

/// The feature at a point of a triangle. A corner, an edge or a circle is taken if it comes within `reach` of that.
[[nodiscard]] FoundFeature feature_at(Faces& faces, Index triangle, dvec3 point, double reach);

/// The same on the outline of a cut. Lengths below `slack` may be the file's rounding.
[[nodiscard]] FoundFeature feature_on_outline(std::span<const Segment3> outline, dvec3 point, double reach,
                                              double slack);

} // namespace frusta
