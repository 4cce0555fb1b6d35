#pragma once

#include "draw/pane.h"
#include "scene/scene.h"

/// Pictures on paper. They have ten pixels to a millimetre.
namespace frusta {

/// The camera's view, true to scale if it is parallel; or, for a contact sheet, a workshop drawing in third-angle
/// projection with the overall dimensions. Throws a usage error for a scale that cannot be kept.
[[nodiscard]] Picture picture_on_paper(const Scene& scene);

/// What the user should know about it, if anything.
[[nodiscard]] std::optional<std::string> paper_warning(const Scene& scene);

} // namespace frusta
