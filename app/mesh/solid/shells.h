#pragma once

#include "mesh/solid/finding.h"

/// How a surface's components, here called shells, meet themselves and one another.
namespace frusta {

struct Meetings {
    Finding crossing;
    bool overlap = false; ///< some space is inside twice, which takes no crossing if one solid lies in another

    /// For each shell, the first of those that it is joined to by touching, crossing or lying in their material.
    std::vector<Index> group_of;
};

[[nodiscard]] Meetings find_meetings(const Surface& surface, Progress& progress);

/// The groups of shells that do not reach down to the model's lowest level. Each is a place.
[[nodiscard]] Finding find_floating(const Surface& surface, const Meetings& meetings, dvec3 up);

/// Anything up to this height is on the lowest level.
[[nodiscard]] double floor_of(const Surface& surface, dvec3 up);

/// How many degrees a triangle leans from the vertical; 0 unless it faces down, and is not on the lowest level.
[[nodiscard]] double overhang_of(const Triangle& triangle, dvec3 up, double floor);

/// The surface where that is more than some degrees.
[[nodiscard]] Finding find_overhangs(const Surface& surface, dvec3 up, double degrees, Progress& progress);

} // namespace frusta
