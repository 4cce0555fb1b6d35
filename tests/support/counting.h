#pragma once

#include <cstddef>

namespace frusta::test {

/// What OpenGL has been asked to do.
struct Calls {
    std::size_t draws = 0, indices = 0; ///< with every instance counted
    std::size_t bytes = 0;              ///< sent to buffers and textures
};

/// Counts the calls of the current context while it lives, and passes them on. Only one may live at a time.
class CallCounter {
public:
    CallCounter();
    ~CallCounter();
    CallCounter(const CallCounter&) = delete;
    CallCounter& operator=(const CallCounter&) = delete;

    /// Those since it was last asked.
    static Calls take();
};

} // namespace frusta::test
