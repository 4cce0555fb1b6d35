#pragma once

#include "lessons/exercises/record.h"

/// The answers that have been given on this computer.
namespace frusta::ui {

/// Empty if there are none yet. It throws for a damaged or newer file, which is then never written over.
[[nodiscard]] Record load_progress();

/// Reads the file afresh, since another window may have added to it, and gives what was written.
Record change_progress(const std::function<void(Record&)>& change);

[[nodiscard]] std::string last_student();

} // namespace frusta::ui
