#pragma once

#include <algorithm>
#include <cstddef>
#include <future>
#include <thread>
#include <vector>

namespace frusta {

/// How many threads `count` small items of work are worth.
[[nodiscard]] inline std::size_t threads_for(std::size_t count) {
    constexpr std::size_t least_share = 50'000;
    return std::clamp<std::size_t>(count / least_share, 1, std::clamp(std::thread::hardware_concurrency(), 1U, 8U));
}

/// Calls work(0) to work(threads - 1) at once, and passes on an exception from any of them.
template <class Work>
void on_threads(std::size_t threads, const Work& work) {
    std::vector<std::future<void>> others;
    for (std::size_t i = 1; i < threads; ++i)
        others.push_back(std::async(std::launch::async, [&work, i] { work(i); }));
    work(0);
    for (auto& other : others)
        other.get();
}

/// Calls work(begin, end) for shares of the range 0..count.
template <class Work>
void in_parallel(std::size_t count, const Work& work) {
    const std::size_t threads = threads_for(count);
    on_threads(threads, [&](std::size_t i) { work(count * i / threads, count * (i + 1) / threads); });
}

} // namespace frusta
