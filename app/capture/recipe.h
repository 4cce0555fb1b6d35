#pragma once

#include "scene/scene.h"

/// A view as text, to be pasted elsewhere.
namespace frusta {

/// JSON with the camera, the projection and the model transforms.
[[nodiscard]] std::string view_text(const Scene& scene);

/// Takes the view from that text, or from the text of a whole scene. Throws if it is neither or is impossible.
[[nodiscard]] Scene with_view_text(Scene scene, std::string_view text);

/// The `frusta render` command that makes this scene's picture, quoted for a POSIX shell.
[[nodiscard]] std::string render_command_of(const Scene& scene);

} // namespace frusta
