#pragma once

#include "analysis/solid/finding.h"
#include "draw/drawn_model.h"

namespace frusta {

/// How many places there are to step through. Holes that touch are one place.
[[nodiscard]] std::size_t places_of(const Analysis& analysis, Defect defect);

/// What to light up for one place, counted from 0, or for all: a model of lines and triangles, in the coordinates and
/// with the part numbers of the one it marks. It has no materials; a run's is the number of its colour.
[[nodiscard]] Model make_marks(const Model& model, const Analysis& analysis, Defect defect, std::optional<Index> place);
[[nodiscard]] Model make_marks(const Model& model, const Finding& finding, std::optional<Index> place);

} // namespace frusta
