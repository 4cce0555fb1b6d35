#pragma once

#include "base/files.h"

#include <optional>

/// Well-known formats that are not read. These say which it is, and what to export instead.
namespace frusta {

/// By the extension.
[[nodiscard]] std::optional<std::string> unread_kind_of(const Path& file);

/// By the first bytes.
[[nodiscard]] std::optional<std::string> unread_kind_in(std::string_view bytes);

} // namespace frusta
