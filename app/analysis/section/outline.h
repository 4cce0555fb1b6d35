#pragma once

#include "analysis/section/region.h"
#include "mesh/mesh.h"

/// The outline of a cut, in the coordinates of its plane.
namespace frusta {

/// What a stretch of outline, or of its filling, was cut from.
struct Origin {
    Index part = 0, material = 0;
    Rgba8 colour{255}; ///< of a vertex there
};

/// It runs counter-clockwise about the solid.
struct OutlineSegment : Segment2 {
    Origin origin;
};

/// The segments that hang together, and of which as many reach each point as leave it. The rest stay in the list.
[[nodiscard]] std::vector<std::vector<OutlineSegment>> take_loops(std::vector<OutlineSegment>& segments);

struct Filling {
    Origin origin;
    Region region;
};

/// Fills each part's loops, whatever state the other parts are in. Cracks, which CAD exports are full of, are bridged.
/// What is still open may close with other parts, and a hole is taken out of the part that lies around it.
[[nodiscard]] std::vector<Filling> fill_part_by_part(const std::vector<std::vector<OutlineSegment>>& outlines,
                                                     double tolerance);

} // namespace frusta
