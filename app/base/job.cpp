#include "base/job.h"

#include <algorithm>
#include <utility>

namespace frusta {

struct AnyJob::Run {
    Progress progress;
    std::shared_ptr<void> result;
    std::exception_ptr failure;
    std::atomic<bool> ended = false;
};

AnyJob::~AnyJob() {
    cancel();
    wait_until([this] { return ended(); }, std::numeric_limits<double>::infinity());
}

void AnyJob::cancel() {
    if (const auto run = std::exchange(current_, {})) run->progress.cancel();
    std::erase_if(runs_, [](const auto& run) { return run->ended.load(); });
}

bool AnyJob::ended() const {
    return std::ranges::all_of(runs_, [](const auto& run) { return run->ended.load(); });
}

double AnyJob::fraction() const {
    return current_ ? current_->progress.fraction() : 0;
}

void AnyJob::start_any(std::function<std::shared_ptr<void>(Progress&)> work, Priority priority) {
    cancel();
    const auto run = std::make_shared<Run>();
    start_on_pool(priority, [run, work = std::move(work), when_done = when_done_]() mutable {
        try {
            run->progress.check();
            run->result = work(run->progress);
        } catch (const Postponed&) {
            throw;
        } catch (...) {
            run->failure = std::current_exception();
        }
        work = {}; // what it holds is let go before its owner can be
        run->ended = true;
        announce();
        if (when_done) when_done();
    });
    current_ = runs_.emplace_back(run);
}

std::shared_ptr<void> AnyJob::take_any(double patience) {
    if (!current_ || !wait_until([this] { return current_->ended.load(); }, patience)) return nullptr;
    const auto run = std::exchange(current_, {});
    if (run->failure) std::rethrow_exception(std::exchange(run->failure, {}));
    return std::move(run->result);
}

} // namespace frusta
