#pragma once

#include "formats/detect.h"

namespace frusta {

/// Reads a model file, or a "builtin:" name. The result always has something to show.
[[nodiscard]] Model load_model(const Path& file, Progress& progress, const ReadOptions& options = {});

/// What that does for a file. A browser has it done apart from the page, by a program that is fetched on first use.
[[nodiscard]] Model read_file(const Path& file, Progress& progress, const ReadOptions& options);
[[nodiscard]] Model read_apart(const Path& file, Progress& progress, const ReadOptions& options);

/// The same for bytes in memory. `file` names them in errors and locates their side files.
[[nodiscard]] Model read_model(const Path& file, std::string_view bytes, Progress& progress,
                               const ReadOptions& options = {}, const InputFile* input = nullptr);

[[nodiscard]] bool is_builtin(const Path& file);

} // namespace frusta
