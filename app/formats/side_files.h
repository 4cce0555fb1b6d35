#pragma once

#include "base/files.h"

#include <optional>

namespace frusta {

/// Finds a file that a model names, such as a texture, starting from `folder`. It allows for quotes, backslashes,
/// another machine's absolute path, the wrong letter case or code page, an escaped URI, and a file that has moved
/// into a subfolder. Only a regular local file is ever returned.
[[nodiscard]] std::optional<Path> find_side_file(const Path& folder, std::string_view reference);

} // namespace frusta
