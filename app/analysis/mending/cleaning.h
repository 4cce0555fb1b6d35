#pragma once

#include "analysis/mending/facing.h"

/// Each gives the number of what it has changed.
namespace frusta {

/// Closes cracks, by moving together those vertices of open sides that are within a ten-thousandth of the mesh's size,
/// and much nearer to each other than to their neighbours.
std::size_t join_near_vertices(Facing& facing);

/// One whose corners lie in a line is taken into the face beyond its longest side, so that it leaves no slit.
std::size_t drop_degenerate_faces(Facing& facing);

/// One of each is kept, unless they face both ways and are a wall between two solids.
std::size_t drop_doubled_faces(Facing& facing);

} // namespace frusta
