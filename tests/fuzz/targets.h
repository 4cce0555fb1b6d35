#pragma once

#include <string_view>

namespace frusta::test {

/// Gives bytes to one reader: obj, mtl, stl, ply, off, xyz, scene, lesson, camera or colmap. An Error is a proper
/// answer and is swallowed; anything else that goes wrong is a finding.
void fuzz_one(std::string_view target, std::string_view bytes);

} // namespace frusta::test
