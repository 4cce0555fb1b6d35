#include "base/watcher.h"

#include "base/file_calls.h"

#include <algorithm>
#include <utility>

namespace frusta {
namespace {

/// When a file was written and its size, or zeros if it is missing.
using FileState = std::pair<std::int64_t, std::uintmax_t>;

std::vector<FileState> states_of(const std::vector<Path>& files) {
    std::vector<FileState> states;
    for (const Path& file : files) {
        std::error_code missing;
        const FileState state(time_written(file), file_size(file, missing));
        states.push_back(missing ? FileState() : state);
    }
    return states;
}

} // namespace

/// It looks at the files by name a few times a second. The kernel's notices would be of one folder, which may be
/// deleted or moved, and on a network drive there are none.
Watcher::Watcher(const std::vector<Path>& files, std::function<void()> notify) {
    constexpr double quiet_time = 0.2; // seconds
    if (!has_threads()) return;
    const auto watch = [this, files, notify = std::move(notify), first = states_of(files)](Progress&) {
        for (auto told = first, last = first; !wait_until([this] { return stopping_.load(); }, quiet_time);) {
            const auto now = states_of(files);
            if (std::exchange(last, now) != now || now == told) continue;
            // A file that is gone is most likely being made anew.
            const bool fresh =
                !std::ranges::equal(now, told, [](auto a, auto b) { return a == b || a == FileState(); });
            if (!fresh || std::ranges::any_of(files, is_being_written)) continue;
            told = now;
            changed_ = true;
            notify();
        }
        return true;
    };
    job_.start(watch);
}

Watcher::~Watcher() {
    stopping_ = true;
    announce();
}

} // namespace frusta
