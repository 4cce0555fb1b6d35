#pragma once

#include "base/pool.h"
#include "base/progress.h"

#include <algorithm>
#include <cstddef>
#include <vector>

namespace frusta {

/// How many threads `count` small items of work are worth.
[[nodiscard]] inline std::size_t threads_for(std::size_t count) {
    constexpr std::size_t least_share = 50'000;
    return std::clamp<std::size_t>(count / least_share, 1, most_threads());
}

/// Calls work(0) to work(count - 1), each on the first of some threads that is free. After an exception no more are
/// begun, and it is passed on.
void share_out(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& work);

inline void on_threads(std::size_t threads, const std::function<void(std::size_t)>& work) {
    share_out(threads, threads, work);
}

/// These loops are where the time goes, and GLM's layers of small functions only vanish when all are inlined.
template <class Work>
[[gnu::flatten, gnu::noinline]] void run_inlined(const Work& work, std::size_t begin, std::size_t end) {
    work(begin, end);
}

/// Calls work(begin, end) for shares of the range 0..count.
template <class Work>
void in_parallel(std::size_t count, const Work& work) {
    const std::size_t threads = threads_for(count);
    on_threads(threads, [&](std::size_t i) { run_inlined(work, count * i / threads, count * (i + 1) / threads); });
}

/// For items that are slow, and unevenly so. It calls work(begin, end, result) for short stretches of 0..count, and
/// gives the results in order. The stretches do not depend on the number of threads, so nor do sums over them.
template <class Result, class Work>
[[nodiscard]] std::vector<Result> in_stretches(std::size_t count, Progress& progress, const Work& work) {
    const std::size_t length = std::clamp<std::size_t>(count / 64, 1, 4096);
    std::vector<Result> results((count + length - 1) / length);
    share_out(results.size(), most_threads(), [&](std::size_t i) {
        progress.report(static_cast<double>(i) / static_cast<double>(results.size()));
        work(i * length, std::min(count, (i + 1) * length), results[i]);
    });
    return results;
}

} // namespace frusta
