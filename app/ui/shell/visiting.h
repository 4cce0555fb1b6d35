#pragma once

#include "ui/shell/workspace.h"

namespace frusta::ui {

/// An edit that brings some points of the models into view with some of their surroundings, from a side on which
/// nothing hides them if there is one. They are in the file's coordinates, where they are drawn.
[[nodiscard]] Edit visit(Workspace& ui, std::span<const dvec3> points, const Box& around);

} // namespace frusta::ui
