#pragma once

#include "gl/driver.h"

#include <deque>
#include <memory>

namespace frusta::gl {

/// Keeps a driver from falling far behind, since it holds in memory all that it has yet to draw.
class Throttle {
public:
    /// Sends off what has been asked for, and waits for what was sent a few calls ago.
    void flush() {
        constexpr std::size_t most_behind = 3;
        constexpr GLuint64 patience = 10'000'000'000; // nanoseconds
        if (!features().waiting) return glFlush();
        fences_.emplace_back(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0), glDeleteSync);
        glFlush();
        if (fences_.size() <= most_behind) return;
        glClientWaitSync(fences_.front().get(), 0, patience);
        fences_.pop_front();
    }

private:
    std::deque<std::unique_ptr<std::remove_pointer_t<GLsync>, std::decay_t<decltype(glDeleteSync)>>> fences_;
};

} // namespace frusta::gl
