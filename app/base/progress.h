#pragma once

#include "base/browser.h"

#include <atomic>
#include <exception>
#include <functional>

namespace frusta {

struct Cancelled : std::exception {
    [[nodiscard]] const char* what() const noexcept override { return "cancelled"; }
};

/// In a browser, where there is one thread, this lets other work and the page have their turn.
void pause_if_due();

/// Shared between long work and the thread that watches it.
class Progress {
public:
    Progress() = default;
    /// `told` is called at each report, on whichever thread makes it.
    explicit Progress(std::function<void(double)> told) : told_(std::move(told)) {}

    /// Called by the work. Throws Cancelled once cancel() has been called.
    void report(double fraction) {
        fraction_.store(fraction, std::memory_order_relaxed);
        if (told_) told_(fraction);
        check();
    }
    void check() const {
        if constexpr (in_browser) pause_if_due();
        if (cancelled_.load(std::memory_order_relaxed) || all_cancelled.load(std::memory_order_relaxed))
            throw Cancelled();
    }

    void cancel() { cancelled_ = true; }
    [[nodiscard]] double fraction() const { return fraction_.load(std::memory_order_relaxed); }

    /// While it is set, all work ends as if it were cancelled. It is for a library's call, which is all that runs.
    static inline std::atomic<bool> all_cancelled = false;

private:
    std::function<void(double)> told_;
    std::atomic<double> fraction_ = 0;
    std::atomic<bool> cancelled_ = false;
};

} // namespace frusta
