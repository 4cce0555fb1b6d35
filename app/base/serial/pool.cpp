#include "base/pool.h"

#include <deque>

namespace frusta {
namespace {

std::deque<std::function<void()>> unstarted;

} // namespace

bool has_threads() {
    return false;
}

std::size_t most_threads() {
    return 1;
}

void start_on_pool(Priority /*priority*/, std::function<void()> work) {
    unstarted.push_back(std::move(work));
}

bool wait_until(const std::function<bool()>& done, double /*seconds*/) {
    while (!done() && !unstarted.empty()) {
        const std::function<void()> work = std::move(unstarted.front());
        unstarted.pop_front();
        work();
    }
    return done();
}

void announce() {}

} // namespace frusta
