#pragma once

#include "formats/table.h"

namespace frusta {

[[nodiscard]] std::optional<Format> format_by_extension(const Path& file);

/// "a.stl" for "a.stl.gz".
[[nodiscard]] Path without_gz(const Path& file);

/// What a file dialog lists.
[[nodiscard]] std::vector<std::string> model_extensions();

/// Whether the name ends like a model that can be read, or an archive that may hold one.
[[nodiscard]] bool has_model_extension(const Path& file);

/// The content decides, and the extension only where the content does not. Every zip archive is `zip`, whatever it
/// holds. Throws for a file that is empty, or is plainly something else.
[[nodiscard]] Format detect_format(const Source& source);

/// Throws a usage error if the name of a file that is to be written ends like a known format other than `kinds`, which
/// are extensions with their dots. So a slip cannot turn a model into a picture.
void refuse_foreign_extension(const Path& file, const std::vector<std::string>& kinds);

/// False if its name shows that a model is all in this one file.
[[nodiscard]] bool may_have_side_files(const Path& file);

} // namespace frusta
