#pragma once

#include "analysis/fields/scale.h"
#include "base/requests.h"
#include "draw/pane.h"

/// The one step at which what is to be drawn meets the tasks.
namespace frusta {

/// Asks for all that the pane needs: cuts, marks, colour maps, edges and hidden lines. What is pending is left out, and
/// `requests` tells what that is.
[[nodiscard]] DrawList prepare(Pane pane, Requests& requests);

/// Its first half, for a back end that finds its own lines.
[[nodiscard]] Pane with_colour_maps(Pane pane, Requests& requests);

/// One for each of its models, or none while any is pending.
[[nodiscard]] MappedFields fields_of(const Shot& shot, Requests& requests);

} // namespace frusta
