#pragma once

#include "formats/detect.h"

/// Assimp can hang or crash on a damaged file, so it runs in a second copy of the executable, which sends the
/// finished model back through a pipe.
namespace frusta {

/// The first argument that makes the executable that second copy. The format's name and the file follow.
inline constexpr const char* assimp_process_word = "--internal-import";

[[nodiscard]] Model read_through_assimp(const Source& source, Format format);

/// The whole life of the second copy. Gives its exit status.
int run_assimp_process(Format format, const Path& file);

} // namespace frusta
