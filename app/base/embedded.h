#pragma once

#include <span>
#include <string_view>

namespace frusta {

/// A file that cmake/Embed.cmake compiled into the executable.
struct EmbeddedFile {
    std::string_view name; ///< such as "shaders/surface.vert"
    std::string_view bytes;
};

[[nodiscard]] std::span<const EmbeddedFile> embedded_files();
[[nodiscard]] std::string_view embedded(std::string_view name);

} // namespace frusta
