#pragma once

#include "formats/reader.h"

namespace frusta {

[[nodiscard]] inline bool is_gzip(std::string_view bytes) {
    return bytes.starts_with("\x1F\x8B\x08");
}

/// The content of a gzip file, which may be several of them one after another.
[[nodiscard]] Array<char> gunzip(const Source& source);

[[nodiscard]] std::string gzipped(std::string_view bytes);

/// Nothing if it is damaged or cut short. It stops once it has more than `most` bytes.
[[nodiscard]] std::optional<std::string> gunzipped(std::string_view packed, std::size_t most);

} // namespace frusta
