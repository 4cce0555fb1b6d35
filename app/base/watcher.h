#pragma once

#include "base/files.h"
#include "base/job.h"

namespace frusta {

/// Notices when any of some files has been written or replaced, even if its folder has been too. It needs threads.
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
    std::atomic<bool> changed_ = false, stopping_ = false;
    Job<bool> job_;
};

} // namespace frusta
