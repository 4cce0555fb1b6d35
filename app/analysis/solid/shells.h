#pragma once

#include "analysis/solid/finding.h"

/// How a surface's components, here called shells, meet themselves and one another.
namespace frusta {

struct Intersections {
    Finding crossing;

    /// For each shell, the first of those that it is joined to by touching, crossing or lying in their material.
    std::vector<Index> group_of;

    [[nodiscard]] std::size_t bytes() const { return bytes_in(crossing, group_of); }
};

[[nodiscard]] Intersections find_intersections(const Surface& surface, Progress& progress);

/// The groups of shells that do not reach down to the model's lowest level. Each is a place.
[[nodiscard]] Finding find_floating(const Surface& surface, const Intersections& intersections, dvec3 up);

/// Anything up to this height is on the lowest level.
[[nodiscard]] double floor_of(const Surface& surface, dvec3 up);

/// How many degrees a triangle leans from the vertical; 0 unless it faces down, and is not on the lowest level.
[[nodiscard]] double overhang_of(const Triangle& triangle, dvec3 up, double floor);

/// The surface where that is more than some degrees, except where it lies in or on another solid.
[[nodiscard]] Finding find_overhangs(const Surface& surface, dvec3 up, double degrees, Progress& progress);

} // namespace frusta
