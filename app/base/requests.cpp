#include "base/requests.h"

#include <algorithm>
#include <chrono>
#include <utility>

namespace frusta {

std::shared_ptr<const void> Requests::ask_any(const AnyTask& task, bool wanted) {
    if (task.given) return task.given;
    if (waiting_ != nullptr) return task.get_any(*waiting_);
    auto request = std::ranges::find(requests_, task.key.bytes,
                                     [](const Request& each) -> const std::string& { return each.key.bytes; });
    if (request == requests_.end()) {
        request = requests_.emplace(request, task, wake_);
        request->first_frame = frame_;
    }
    request->last_frame = frame_of_asking_ = frame_;
    if (wanted) request->last_wanted = frame_;
    if (!request->answer) request->answer = task.known_any();
    try {
        if (!request->answer && !request->stopped) advance(*request, task, wanted);
    } catch (const std::exception&) {
        request->stopped = true;
        failure_ = std::current_exception();
    }
    return request->answer;
}

void Requests::advance(Request& request, const AnyTask& task, bool wanted) {
    constexpr double patience = 0.05; // seconds, for all the quick tasks of a frame
    const bool quick = task.traits.quick && wanted, starting = !request.job.running();
    if (starting) {
        // Cancelled work runs on to its next report, and must not pile up meanwhile.
        const auto ending = std::ranges::count_if(
            cancelled_, [&](const Request& each) { return each.key.kind == task.key.kind && !each.job.ended(); });
        if (ending > (quick ? 1 : 0) || (!quick && request.first_frame == frame_)) return;
        request.job.start([task](Progress& progress) { return task.get_any(progress); },
                          quick ? Priority::inherited : Priority::low);
    }
    const auto start = std::chrono::steady_clock::now();
    request.answer = request.job.take(starting && quick ? patience - waited_ : 0).value_or(nullptr);
    waited_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

std::vector<Requests::Pending> Requests::pending() const {
    std::vector<Pending> all;
    for (const Request& each : requests_)
        if (each.last_wanted == frame_of_asking_ && !each.answer)
            all.push_back({each.title, each.job.fraction(), each.stopped});
    return all;
}

void Requests::stop() {
    for (Request& each : requests_)
        if (each.last_wanted == frame_of_asking_ && !each.answer) {
            each.job.cancel();
            each.stopped = true;
        }
}

void Requests::resume() {
    for (Request& each : requests_)
        each.stopped = false;
}

void Requests::end_frame() {
    wants_frames_ = false;
    for (auto next = requests_.begin(); next != requests_.end();) {
        const auto each = next++;
        wants_frames_ = wants_frames_ || (each->first_frame == frame_ && !each->answer);
        if (each->last_frame == frame_) continue;
        each->job.cancel();
        cancelled_.splice(cancelled_.end(), requests_, each);
    }
    cancelled_.remove_if([](const Request& each) { return each.job.ended(); });
    tidy_task_cache();
    ++frame_;
    waited_ = 0;
    if (failure_) std::rethrow_exception(std::exchange(failure_, {}));
}

} // namespace frusta
