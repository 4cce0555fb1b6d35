#pragma once

#include <cstddef>
#include <functional>

/// Where work runs. All of it goes through these functions, which the folders `threads` and `serial` each define, and
/// so does app/web.
namespace frusta {

enum class Priority {
    inherited, ///< that of the caller
    low        ///< it gives way to the window
};

/// Without them, work runs only while its caller is in wait_until(), or in a browser between frames.
[[nodiscard]] bool has_threads();
/// How many are worth giving one piece of work.
[[nodiscard]] std::size_t most_threads();

/// In a browser that cannot switch stacks, work that would have to wait throws this, and is begun again later.
struct Postponed {};

/// The work must throw nothing else. It never waits for a free thread, so it may wait for other work.
void start_on_pool(Priority priority, std::function<void()> work);

/// Whether `done` came true within so many seconds, which may be infinite. Whoever makes it true then calls announce().
bool wait_until(const std::function<bool()>& done, double seconds);
void announce();

/// For the child of a fork, which has none of its parent's threads. Only `threads` defines it.
void forget_threads();

} // namespace frusta
