#pragma once

#include "base/job.h"
#include "base/task.h"

#include <list>

namespace frusta {

/// The tasks that someone is waiting for. A command waits for each as it asks. A window asks again in every frame, and
/// draws what there is; what it no longer asks for is cancelled.
class Requests {
public:
    /// For a command.
    explicit Requests(Progress& progress) : waiting_(&progress) {}
    /// For a window. `wake` is called on another thread when there is news.
    explicit Requests(std::function<void()> wake) : wake_(std::move(wake)) {}

    /// The answer, or null while it is pending. A quick task gets a moment to finish. Any other starts only once it
    /// has been asked for in two frames running, so what changes with every frame costs nothing.
    template <class Result>
    std::shared_ptr<const Result> ask(const Task<Result>& task) {
        return std::static_pointer_cast<const Result>(ask_any(task, true));
    }
    /// For what may soon be needed. It does not count as pending. True once it is done.
    bool prefetch(const AnyTask& task) { return ask_any(task, false) != nullptr; }

    struct Pending {
        const char* title;
        double fraction;
        bool stopped;
    };
    /// Of those asked for in this frame, or between frames in the last.
    [[nodiscard]] std::vector<Pending> pending() const;
    /// Cancels those. They stay stopped, as does one that has failed, until resume() or until they are not asked for.
    void stop();
    void resume();

    /// It throws what a task threw.
    void end_frame();
    [[nodiscard]] bool wants_frames() const { return wants_frames_; }

private:
    struct Request {
        Request(const AnyTask& task, const std::function<void()>& wake)
            : key(task.key), title(task.traits.title), job(wake) {}

        Key key;
        const char* title;
        Job<std::shared_ptr<const void>> job;
        std::shared_ptr<const void> answer; ///< which is thus in use, and stays in the cache
        long first_frame = 0, last_frame = 0, last_wanted = -1;
        bool stopped = false;
    };

    std::shared_ptr<const void> ask_any(const AnyTask& task, bool wanted);
    void advance(Request& request, const AnyTask& task, bool wanted);

    Progress* waiting_ = nullptr;
    std::function<void()> wake_;
    std::list<Request> requests_, cancelled_;
    std::exception_ptr failure_;
    long frame_ = 0, frame_of_asking_ = 0;
    double waited_ = 0; ///< seconds, in this frame
    bool wants_frames_ = false;
};

} // namespace frusta
