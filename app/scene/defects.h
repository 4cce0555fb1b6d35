#pragma once

#include "scene/facts.h"

namespace frusta {

/// What to light up for a kind of defect.
struct DefectShapes {
    std::vector<Edge> edges;
    std::vector<Index> triangles;
};

/// How many places there are to step through. Holes that touch are one place.
[[nodiscard]] std::size_t places_of(const Topology& topology, Defect defect);

/// One place, counted from 0, or all of them.
[[nodiscard]] DefectShapes shapes_of(const Model& model, const Topology& topology, Defect defect,
                                     std::optional<Index> place);

[[nodiscard]] std::vector<dvec3> points_of(const Model& model, const DefectShapes& shapes);

} // namespace frusta
