#pragma once

#include "draw/pane.h"

namespace frusta {

/// Turns the depths of a shadow's shot into a black image whose alpha is the shadow. What is nearer the ground casts a
/// darker and sharper one.
[[nodiscard]] std::vector<Rgba8> shadow_image(const Shot& shot, std::span<const vec4> data);

} // namespace frusta
