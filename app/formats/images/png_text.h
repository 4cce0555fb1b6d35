#pragma once

#include "base/files.h"

#include <optional>

namespace frusta {

inline constexpr const char* scene_chunk_keyword = "frusta:scene";

[[nodiscard]] inline bool is_png(std::string_view bytes) {
    return bytes.starts_with("\x89PNG\r\n\x1A\n");
}

/// The scene that a PNG carries, if any. Its pixels are not read. Throws if the file is damaged before them.
[[nodiscard]] std::optional<std::string> scene_text_in_png(const Path& file, std::string_view bytes);

} // namespace frusta
