#pragma once

#include "scene/files/scene_file.h"

/// A link is the address of the browser's page, then "#scene=", a version, a full stop, and the scene: its JSON,
/// gzipped, in the base64 for addresses.
namespace frusta {

/// Throws if the scene needs a file of this computer. `page` may lack its index.html, and may be empty.
[[nodiscard]] std::string link_to(Scene scene, std::string_view page);

[[nodiscard]] bool is_link(std::string_view text);
[[nodiscard]] std::string scene_text_in_link(std::string_view link);

/// Its models are not yet read.
[[nodiscard]] ParsedScene parse_link(std::string_view link);

} // namespace frusta
