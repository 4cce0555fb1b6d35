#pragma once

#include "base/progress.h"

#include <functional>
#include <future>
#include <list>
#include <memory>
#include <optional>
#include <utility>

namespace frusta::ui {

/// Makes the event loop draw a frame. Any thread may call it.
void wake_window();

/// Work that runs off the interface thread. Starting new work cancels the old without waiting for it.
template <class Result>
class Job {
public:
    Job() = default;
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;
    ~Job() { cancel(); }

    void start(std::function<Result(Progress&)> work) {
        cancel();
        Run& run = runs_.emplace_back();
        std::packaged_task<Result(Progress&)> task(std::move(work));
        result_ = task.get_future();
        run.thread = std::async(std::launch::async, [&run, task = std::move(task)]() mutable {
            task(run.progress);
            wake_window();
        });
    }

    void cancel() {
        if (running()) runs_.back().progress.cancel();
        result_ = {};
        runs_.remove_if(
            [](const Run& run) { return run.thread.wait_for(std::chrono::seconds(0)) == std::future_status::ready; });
    }

    /// True from start() until the result is taken.
    [[nodiscard]] bool running() const { return result_.valid(); }
    [[nodiscard]] double fraction() const { return running() ? runs_.back().progress.fraction() : 0; }

    /// The result if it is ready within the given time. It throws what the work threw.
    std::optional<Result> take(std::chrono::milliseconds patience = {}) {
        if (!running() || result_.wait_for(patience) != std::future_status::ready) return std::nullopt;
        return std::exchange(result_, {}).get();
    }

private:
    struct Run {
        Progress progress;
        std::future<void> thread;
    };
    std::list<Run> runs_;
    std::future<Result> result_;
};

} // namespace frusta::ui
