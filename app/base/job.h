#pragma once

#include "base/pool.h"
#include "base/progress.h"

#include <limits>
#include <memory>
#include <optional>
#include <vector>

namespace frusta {

/// What every Job does, whatever its result.
class AnyJob {
public:
    /// `when_done` is called on the work's thread.
    explicit AnyJob(std::function<void()> when_done = {}) : when_done_(std::move(when_done)) {}
    AnyJob(const AnyJob&) = delete;
    AnyJob& operator=(const AnyJob&) = delete;
    /// Cancels the work, and waits for it to end.
    ~AnyJob();

    /// It does not wait.
    void cancel();
    /// True from the start until the result is taken.
    [[nodiscard]] bool running() const { return current_ != nullptr; }
    /// Whether all its work has ended, even what was cancelled.
    [[nodiscard]] bool ended() const;
    [[nodiscard]] double fraction() const;

protected:
    void start_any(std::function<std::shared_ptr<void>(Progress&)> work, Priority priority);
    std::shared_ptr<void> take_any(double patience);

private:
    struct Run;

    std::function<void()> when_done_;
    std::shared_ptr<Run> current_;
    std::vector<std::shared_ptr<Run>> runs_;
};

/// Work on the pool whose result is wanted once, such as reading a file. See Task for results that are kept.
template <class Result>
class Job : public AnyJob {
public:
    using AnyJob::AnyJob;

    /// It cancels the work before.
    void start(std::function<Result(Progress&)> work, Priority priority = Priority::inherited) {
        start_any([work = std::move(work)](Progress& progress) { return std::make_shared<Result>(work(progress)); },
                  priority);
    }

    /// The result if it is ready within so many seconds. It throws what the work threw.
    std::optional<Result> take(double patience = 0) {
        const auto result = take_any(patience);
        return result ? std::optional(std::move(*static_cast<Result*>(result.get()))) : std::nullopt;
    }
    Result wait() { return std::move(*static_cast<Result*>(take_any(std::numeric_limits<double>::infinity()).get())); }
};

} // namespace frusta
