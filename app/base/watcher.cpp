#include "base/watcher.h"

#include "base/file_calls.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <future>
#include <optional>
#include <thread>
#include <utility>

#ifdef FRUSTA_LINUX
#include <poll.h>
#include <sys/eventfd.h>
#include <sys/inotify.h>
#include <unistd.h>
#endif

namespace frusta {

constexpr std::chrono::milliseconds quiet_time(200);

#ifdef FRUSTA_LINUX

class Watcher::Listener {
public:
    Listener(const std::vector<Path>& files, std::function<void()> notify);
    ~Listener();

private:
    void listen(const std::function<void()>& notify);

    int events_, stop_;
    std::vector<std::pair<int, std::string>> watched_; ///< a folder's watch, and a name in it
    std::thread thread_;
};

Watcher::Listener::Listener(const std::vector<Path>& files, std::function<void()> notify)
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

Watcher::Listener::~Listener() {
    eventfd_write(stop_, 1);
    if (thread_.joinable()) thread_.join();
    close(events_);
    close(stop_);
}

void Watcher::Listener::listen(const std::function<void()>& notify) {
    using Clock = std::chrono::steady_clock;
    std::optional<Clock::time_point> due;
    std::array<pollfd, 2> waiting{{{events_, POLLIN, 0}, {stop_, POLLIN, 0}}};
    while (waiting[1].revents == 0) {
        const int ready = poll(waiting.data(), waiting.size(), due ? 50 : -1);
        if (due && Clock::now() >= *due) {
            due.reset();
            notify();
        }
        if (ready <= 0 || waiting[0].revents == 0) continue;
        alignas(inotify_event) std::array<char, 8192> buffer{};
        const ssize_t size = read(events_, buffer.data(), buffer.size());
        for (ssize_t at = 0; at < size;) {
            const auto* event = reinterpret_cast<const inotify_event*>(&buffer[at]);
            if (event->len > 0 && std::ranges::count(watched_, std::pair(event->wd, std::string(event->name))) > 0)
                due = Clock::now() + quiet_time;
            at += static_cast<ssize_t>(sizeof(inotify_event) + event->len);
        }
    }
}

#else

class Watcher::Listener {
public:
    Listener(const std::vector<Path>& files, std::function<void()> notify)
        : thread_([files, notify = std::move(notify), stopped = stop_.get_future(), told = states_of(files)]() mutable {
              for (auto last = told; stopped.wait_for(quiet_time) == std::future_status::timeout;) {
                  const auto now = states_of(files);
                  const bool whole = std::ranges::count(now, State()) <= std::ranges::count(told, State());
                  if (std::exchange(last, now) == now && whole && std::exchange(told, now) != now) notify();
              }
          }) {}

    ~Listener() {
        stop_.set_value();
        thread_.join();
    }

private:
    using State =
        std::pair<std::int64_t, std::uintmax_t>; ///< when it was written and its size, or zeros if it is missing

    static std::vector<State> states_of(const std::vector<Path>& files) {
        std::vector<State> states;
        for (const Path& file : files) {
            std::error_code missing;
            const State state(time_written(file), file_size(file, missing));
            states.push_back(missing ? State() : state);
        }
        return states;
    }

    std::promise<void> stop_;
    std::thread thread_;
};

#endif

Watcher::Watcher(const std::vector<Path>& files, std::function<void()> notify)
    : listener_(std::make_unique<Listener>(files, [this, notify = std::move(notify)] {
          changed_ = true;
          notify();
      })) {}

Watcher::~Watcher() = default;

} // namespace frusta
