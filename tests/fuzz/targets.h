#pragma once

#include <string_view>

namespace frusta::test {

/// Gives bytes to one reader, which scripts/fuzz lists: most are called by their extension. An Error is a proper
/// answer and is swallowed; anything else that goes wrong is a finding.
void fuzz_one(std::string_view target, std::string_view bytes);

} // namespace frusta::test
