#pragma once

#include <glad/gl.h>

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
        fences_.emplace_back(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0), glDeleteSync);
        glFlush();
        if (fences_.size() <= most_behind) return;
        glClientWaitSync(fences_.front().get(), 0, patience);
        fences_.pop_front();
    }

private:
    std::deque<std::unique_ptr<std::remove_pointer_t<GLsync>, PFNGLDELETESYNCPROC>> fences_;
};

} // namespace frusta::gl
