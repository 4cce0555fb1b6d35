#pragma once

#include <optional>
#include <string>
#include <vector>

namespace frusta::gl {

/// The renderer's name on each device that gives OpenGL 4.1. Only Linux lets a program choose; elsewhere there is the
/// one that the system picks. Call it while no context is current.
[[nodiscard]] std::vector<std::string> device_names();

/// Which of the names a number from 1, or a part of a name, means. Throws a usage error that lists them.
[[nodiscard]] std::size_t device_called(const std::string& wanted, const std::vector<std::string>& names);

/// Asks the system to give that device to the windows that this process opens, and gives its name.
std::string offer_device_to_windows(const std::string& wanted);

/// An OpenGL 4.1 core context that shows no window. On Linux it is made through EGL, and needs no display; elsewhere it
/// belongs to a hidden window. It is current on the thread that made it, which must be the main one.
class HeadlessContext {
public:
    /// Unless a device is named, a GPU is preferred to a software renderer.
    explicit HeadlessContext(const std::optional<std::string>& device = {});
    ~HeadlessContext();
    HeadlessContext(const HeadlessContext&) = delete;
    HeadlessContext& operator=(const HeadlessContext&) = delete;
};

} // namespace frusta::gl
