#pragma once

#include "render/renderer.h"

#include <functional>

/// A library's calls take turns on one thread, which owns the OpenGL context. So they disturb no context of the
/// caller's, and any thread can draw what another has uploaded.
namespace frusta::library {

/// Readies the core for life in another program, forks included. The first turn does so too.
void start();

/// Waits for the work, tells the caller's Listener its warnings, and gives what it printed as results. Whatever it
/// throws arrives as a v1::Error.
std::string in_turn(const std::function<void()>& work);

/// Only within a turn. The first call chooses the device.
[[nodiscard]] Renderer& shared_renderer(const std::optional<std::string>& device);

/// The frusta that belongs to this library, and that reads some formats for it.
[[nodiscard]] Path own_program();

} // namespace frusta::library
