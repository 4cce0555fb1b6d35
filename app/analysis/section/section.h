#pragma once

#include "analysis/section/outline.h"
#include "analysis/topology/analysis.h"

#include <span>

namespace frusta {

/// Where a plane cuts a model, in the file's coordinates.
struct Section {
    std::vector<std::array<dvec3, 2>> outline;
    std::vector<Index> outline_parts;
    std::vector<std::array<dvec3, 4>> cap; ///< convex quadrilaterals that fill it; see fill_part_by_part()
    std::vector<Origin> cap_origins;
    double filled_area = 0;     ///< theirs
    std::optional<double> area; ///< empty if some of the outline does not close
    double perimeter = 0;
};

/// The cut of the shown parts by plane · (x, y, z, 1) = 0. A face that lies in the plane belongs to the cut. Where
/// solids overlap, the area and perimeter are those of their union.
[[nodiscard]] Section section_of(const Model& model, const Analysis& analysis, dvec4 plane,
                                 std::span<const Index> hidden_parts = {});

} // namespace frusta
