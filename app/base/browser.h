#pragma once

#include "base/files.h"

#include <optional>

/// What the rest of the program must know of running in a browser. app/web has all that only a browser needs.
namespace frusta {

#ifdef __EMSCRIPTEN__
inline constexpr bool in_browser = true;
#else
inline constexpr bool in_browser = false;
#endif

/// There, a file may lie at a web address. Its path is then like /https:/host/folder/name, so that side files are found
/// as on a disk. Elsewhere no path is remote, and no text is an address.
[[nodiscard]] bool is_remote(const Path& path);
[[nodiscard]] std::string address_of(const Path& remote);
[[nodiscard]] std::optional<Path> path_at(std::string_view address);

/// Whether the server has it. Only app/web defines this.
[[nodiscard]] bool can_be_fetched(const Path& remote);

/// Files that a user hands to the page lie in a numbered folder in this one.
inline constexpr std::string_view handed_folder = "/handed/";

/// A path as the user knows it, for messages.
[[nodiscard]] std::string known_as(const Path& path);

} // namespace frusta
