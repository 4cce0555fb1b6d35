#pragma once

#include "mesh/feature.h"
#include "mesh/posing/shape.h"

namespace frusta {

/// A hole or a shaft: a cylinder that goes all the way round.
struct Cylinder {
    std::array<dvec3, 2> ends; ///< of its axis
    double diameter;
    bool hole;
};

/// Those of a shape's parts that a matrix leaves round, where it puts them.
[[nodiscard]] std::vector<Cylinder> cylinders_of(const Shape& shape, const dmat4& matrix);

} // namespace frusta
