#pragma once

#include "pane/pane.h"

#include <span>

/// A soft shadow under the models, made from a small picture of them taken from below the ground.
namespace frusta {

inline constexpr int shadow_side = 192;

/// That picture's shot, and where the ground lies in the view. Nothing if the camera is under the ground.
[[nodiscard]] std::optional<Film> ground_shadow(const Scene& scene, const Pipeline& pipeline);

/// Turns the shot's depths into a black image whose alpha is the shadow. What is nearer the ground casts a darker
/// and sharper one.
[[nodiscard]] std::vector<Rgba8> shadow_image(const Shot& shot, std::span<const vec4> data);

} // namespace frusta
