#pragma once

#include "draw/pane.h"

namespace frusta {

/// In points. The back row of a class can read it.
inline constexpr double least_text_size = 14;

/// Makes all of a pane's text at least that large, and then moves, wraps or drops it, as each piece allows, until none
/// overlaps another or leaves the pane. Earlier text keeps its place. From far away, a line leads back to it.
void arrange_labels(Pane& pane);

} // namespace frusta
