#pragma once

#include "mesh/posing/shape.h"

namespace frusta {

/// The meshes of the runs that have each key, with all that their vertices and faces carry. A key of `no_index` leaves
/// a run out. They have one part each, and their fields are numbered as their own vertices and triangles.
[[nodiscard]] std::vector<Mesh> split_mesh(const Mesh& mesh, std::size_t keys,
                                           const std::function<Index(const Run&)>& key_of);

/// What some shapes show, as one model that stands still. Each mesh is of one part, and is still stored once. The
/// shapes' parts follow one another with their own numbers, and no two are joined.
[[nodiscard]] Model assembled(std::span<const Shape> shapes, Progress& progress);

} // namespace frusta
