#pragma once

#include "base/files.h"

namespace frusta::test {

/// Mesa accepts more than the specification allows, so Khronos's reference compiler reads every program that a test's
/// commands link. This gives its complaints about those that MESA_SHADER_CAPTURE_PATH gathered in the folder.
[[nodiscard]] std::string glslang_complaints(const Path& folder);

} // namespace frusta::test
