#pragma once

#include "analysis/solid/finding.h"

/// A wall's thickness is how far a ray runs straight inward before it leaves the solid. Where closed shells touch or
/// overlap, the solid is their union.
namespace frusta {

/// Whether a point of an open model has no material behind it, and so no thickness. A ray from a solid with holes may
/// escape too, but of several in a cone, most do not.
[[nodiscard]] bool is_on_sheet(const Surface& surface, dvec3 point, dvec3 inward);

/// Infinite if it is more than `most`.
[[nodiscard]] double thickness_from(const Surface& surface, dvec3 point, dvec3 inward, double most);

/// The surface where that is less than a length. A large triangle is cut exactly where it becomes thin, and a small one
/// is judged by the ray from its centroid.
[[nodiscard]] Finding find_thin_walls(const Surface& surface, double thinner_than, Progress& progress);

} // namespace frusta
