#include "base/pool.h"

#include "base/system.h"

#include <algorithm>
#include <cmath>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <utility>

namespace frusta {
namespace {

/// Threads of one priority. A thread cannot get its priority back, so each stays in its lane.
struct Lane {
    std::condition_variable has_work;
    std::deque<std::function<void()>> queue;
    std::size_t idle = 0;
};

struct Pool {
    std::mutex mutex, news_mutex;
    std::condition_variable news;
    Lane normal, low;
};

/// It is never destroyed, since its idle threads last until the program ends.
Pool*& current_pool() {
    static Pool* only = new Pool;
    return only;
}

Pool& pool() {
    return *current_pool();
}

thread_local bool in_low_lane = false;

[[noreturn]] void serve(Lane& lane) {
    in_low_lane = &lane == &pool().low;
    if (in_low_lane) give_way_to_other_threads();
    for (std::unique_lock lock(pool().mutex);; ++lane.idle) {
        lane.has_work.wait(lock, [&] { return !lane.queue.empty(); });
        std::function<void()> work = std::move(lane.queue.front());
        lane.queue.pop_front();
        --lane.idle;
        lock.unlock();
        std::exchange(work, {})();
        lock.lock();
    }
}

} // namespace

void forget_threads() {
    current_pool() = new Pool;
}

bool has_threads() {
    return true;
}

std::size_t most_threads() {
    static const std::size_t count = std::clamp(std::thread::hardware_concurrency(), 1U, 8U); // asking reads a file
    return count;
}

void start_on_pool(Priority priority, std::function<void()> work) {
    Lane& lane = priority == Priority::low || in_low_lane ? pool().low : pool().normal;
    const std::lock_guard lock(pool().mutex);
    if (lane.queue.size() >= lane.idle) {
        start_thread([&lane] { serve(lane); });
        ++lane.idle;
    }
    lane.queue.push_back(std::move(work));
    lane.has_work.notify_one();
}

bool wait_until(const std::function<bool()>& done, double seconds) {
    std::unique_lock lock(pool().news_mutex);
    if (std::isinf(seconds)) pool().news.wait(lock, done);
    return done() || (seconds > 0 && pool().news.wait_for(lock, std::chrono::duration<double>(seconds), done));
}

void announce() {
    const std::lock_guard lock(pool().news_mutex);
    pool().news.notify_all();
}

} // namespace frusta
