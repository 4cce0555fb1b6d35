#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frusta {

/// Text without its byte-order mark. UTF-16 and UTF-32, marked or not, are converted to UTF-8 in `storage`; anything
/// else is left where it is, because only the names in it depend on its code page.
[[nodiscard]] std::string_view decode_text(std::string_view bytes, std::string& storage);

/// Text that is not UTF-8 already is taken as Windows-1252.
[[nodiscard]] std::string as_utf8(std::string_view text);

/// The same for a name, which also loses its control characters.
[[nodiscard]] std::string name_in_utf8(std::string_view name);

/// Everything that a name may mean: itself and, unless it is UTF-8, its readings in the common legacy code pages.
[[nodiscard]] std::vector<std::string> readings_of(std::string_view name);

/// A key that is the same for names which differ only in letter case or in Unicode form, such as macOS's é in two
/// pieces.
[[nodiscard]] std::string folded(std::string_view name);

/// Text without the zeros and blank space at its end.
[[nodiscard]] std::string_view without_padding(std::string_view text);

/// False if the first bytes hold control characters that no text file has.
[[nodiscard]] bool looks_like_text(std::string_view text);

} // namespace frusta
