#pragma once

#include "formats/table.h"

namespace frusta {

/// What every model goes through after its reader. It is refused if it cannot be shown, warned of if it is odd, and
/// left with provisional materials.
[[nodiscard]] Model checked_and_repaired(Model model, Format format, const Path& file);

} // namespace frusta
