#pragma once

#include "base/files.h"

#include <vector>

namespace frusta::web {

/// Of the files that were handed to the page together, those to open: a scene, or else the models, or of a folder the
/// first. The rest are taken for their side files. `kinds` are the extensions that were asked for, if any were.
[[nodiscard]] std::vector<Path> files_to_open(std::vector<Path> handed, bool folder,
                                              const std::vector<std::string>& kinds = {});

} // namespace frusta::web
