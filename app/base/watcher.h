#pragma once

#include "base/files.h"

#include <atomic>
#include <functional>
#include <thread>
#include <utility>
#include <vector>

namespace frusta {

/// Notices when any of some files has been written or replaced. It sleeps in the kernel until then.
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
    void listen(const std::function<void()>& notify);

    int events_, stop_;
    std::vector<std::pair<int, std::string>> watched_; ///< a folder's watch, and a name in it
    std::atomic<bool> changed_ = false;
    std::thread thread_;
};

} // namespace frusta
