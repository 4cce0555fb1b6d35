#include "base/watcher.h"

#include <poll.h>
#include <sys/eventfd.h>
#include <sys/inotify.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <optional>

namespace frusta {

Watcher::Watcher(const std::vector<Path>& files, std::function<void()> notify)
    : events_(inotify_init1(IN_CLOEXEC)), stop_(eventfd(0, EFD_CLOEXEC)) {
    // Folders are watched, because most programs save by putting a new file in the old one's place.
    for (const Path& file : files) {
        std::error_code ignored;
        const Path real = weakly_canonical(absolute(file, ignored), ignored);
        watched_.emplace_back(inotify_add_watch(events_, real.parent_path().c_str(), IN_CLOSE_WRITE | IN_MOVED_TO),
                              real.filename());
    }
    if (events_ >= 0 && stop_ >= 0) thread_ = std::thread([this, notify = std::move(notify)] { listen(notify); });
}

Watcher::~Watcher() {
    eventfd_write(stop_, 1);
    if (thread_.joinable()) thread_.join();
    close(events_);
    close(stop_);
}

void Watcher::listen(const std::function<void()>& notify) {
    using Clock = std::chrono::steady_clock;
    std::optional<Clock::time_point> due;
    std::array<pollfd, 2> waiting{{{events_, POLLIN, 0}, {stop_, POLLIN, 0}}};
    while (waiting[1].revents == 0) {
        const int ready = poll(waiting.data(), waiting.size(), due ? 50 : -1);
        if (due && Clock::now() >= *due) {
            due.reset();
            changed_ = true;
            notify();
        }
        if (ready <= 0 || waiting[0].revents == 0) continue;
        alignas(inotify_event) std::array<char, 8192> buffer{};
        const ssize_t size = read(events_, buffer.data(), buffer.size());
        for (ssize_t at = 0; at < size;) {
            const auto* event = reinterpret_cast<const inotify_event*>(&buffer[at]);
            if (event->len > 0 && std::ranges::count(watched_, std::pair(event->wd, std::string(event->name))) > 0)
                due = Clock::now() + std::chrono::milliseconds(200);
            at += static_cast<ssize_t>(sizeof(inotify_event) + event->len);
        }
    }
}

} // namespace frusta
