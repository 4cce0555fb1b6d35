#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace frusta {

/// The second has - and _ for its last digits, and no padding (RFC 4648, section 5).
enum class Base64 { usual, for_addresses };
[[nodiscard]] std::string to_base64(std::string_view bytes, Base64 kind);

/// It takes either, and passes over spaces. Nothing if there is another character.
[[nodiscard]] std::optional<std::string> from_base64(std::string_view text);

} // namespace frusta
