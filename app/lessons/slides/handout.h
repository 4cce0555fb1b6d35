#pragma once

#include "lessons/lesson.h"
#include "pane/shot.h"

namespace frusta {

/// A page for each step and each exercise, and then the worked solutions. The usual backgrounds become white, for
/// printing.
[[nodiscard]] std::vector<Picture> handout_of(const Lesson& lesson, bool with_answers);

} // namespace frusta
