#pragma once

#include "lessons/composition.h"
#include "pane/sketch.h"

namespace frusta::ui {

/// An arrow along each axis that moves the model, a ring that turns it about the up axis, and a dot that scales it.
void add_placement_handles(const Scene& scene, std::size_t model, Sketch& sketch, Composition::Entry& camera);

/// Each region's middle moves it, and its corner sizes it.
void add_inset_handles(const Scene& scene, Sketch& sketch, Composition::Entry& camera);

[[nodiscard]] dvec4 inside_view(dvec4 inset);

} // namespace frusta::ui
