#pragma once

#include "cli/options.h"
#include "draw/look.h"

namespace frusta::cli {

/// Sets each of the look's settings whose option is given.
void apply_look(const Arguments& arguments, Look& look);

} // namespace frusta::cli
