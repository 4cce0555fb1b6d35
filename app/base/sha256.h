#pragma once

#include "base/progress.h"

#include <string>
#include <string_view>

namespace frusta {

/// In hexadecimal, as sha256sum prints it (FIPS 180-4).
[[nodiscard]] std::string sha256_of(std::string_view bytes, Progress& progress);

} // namespace frusta
