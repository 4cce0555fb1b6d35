#pragma once

#include "scene/scene.h"

namespace frusta {

/// The `frusta render` command that makes this scene's picture, quoted for a POSIX shell.
[[nodiscard]] std::string render_command_of(const Scene& scene);

} // namespace frusta
