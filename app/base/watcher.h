#pragma once

#include "base/files.h"

#include <atomic>
#include <functional>
#include <memory>
#include <vector>

namespace frusta {

/// Notices when any of some files has been written or replaced. On Linux it sleeps in the kernel until then; elsewhere
/// it looks at them a few times a second.
class Watcher {
public:
    /// `notify` is called on another thread, once the files have been left alone for a moment.
    Watcher(const std::vector<Path>& files, std::function<void()> notify);
    ~Watcher();
    Watcher(const Watcher&) = delete;
    Watcher& operator=(const Watcher&) = delete;

    /// True once for each change.
    bool take_change() { return changed_.exchange(false); }

private:
    class Listener;

    std::atomic<bool> changed_ = false;
    std::unique_ptr<Listener> listener_;
};

} // namespace frusta
