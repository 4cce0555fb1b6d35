#pragma once

#include "lessons/lesson.h"
#include "pane/shot.h"

namespace frusta {

/// A page for each step and each exercise, and then the answers. The usual backgrounds become white, for printing.
[[nodiscard]] std::vector<Picture> handout_of(const Lesson& lesson);

} // namespace frusta
