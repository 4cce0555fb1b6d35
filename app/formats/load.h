#pragma once

#include "formats/detect.h"

namespace frusta {

/// Reads a model file, or a "builtin:" name. The result always has something to show.
[[nodiscard]] Model load_model(const Path& file, Progress& progress, const ReadOptions& options = {});

/// The same for bytes in memory. `file` names them in errors and locates their side files.
[[nodiscard]] Model read_model(const Path& file, std::string_view bytes, Progress& progress,
                               const ReadOptions& options = {}, const InputFile* input = nullptr);

[[nodiscard]] bool is_builtin(const Path& file);

} // namespace frusta
