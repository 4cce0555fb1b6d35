#pragma once

#include "mesh/mesh.h"

#include <bit>
#include <span>

namespace frusta {

/// Equal positions have equal hashes, -0 and 0 included. The high bits are the well-mixed ones.
[[nodiscard]] inline std::uint64_t hash_of(dvec3 position) {
    std::uint64_t hash = 0;
    for (int axis = 0; axis < 3; ++axis) {
        hash += std::bit_cast<std::uint64_t>(position[axis] + 0.0);
        hash = (hash ^ hash >> 32) * 0x9E3779B97F4A7C15;
    }
    return hash;
}

/// For each vertex, the first vertex at the same position.
[[nodiscard]] Array<Index> weld(std::span<const dvec3> positions);

/// How many different positions those vertices have. It takes two bytes or so for each, where weld() takes twenty.
[[nodiscard]] std::size_t count_positions(std::span<const dvec3> positions, Array<std::uint8_t> used);

} // namespace frusta
