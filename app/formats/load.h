#pragma once

#include "formats/reader.h"

namespace frusta {

/// Reads a model file, or a "builtin:" name. The result always has something to show.
[[nodiscard]] Model load_model(const Path& file, Progress& progress);

/// The same for bytes in memory. `file` names them in errors and locates their side files.
[[nodiscard]] Model read_model(const Path& file, std::string_view bytes, Progress& progress,
                               const InputFile* input = nullptr);

/// Whether the name ends like a model that can be read.
[[nodiscard]] bool has_model_extension(const Path& file);

[[nodiscard]] bool is_builtin(const Path& file);

} // namespace frusta
