#pragma once

#include "base/progress.h"

#include <chrono>
#include <mutex>
#include <string>

namespace frusta::cli {

/// While it lives, shows the progress of long work on standard error, if that is a terminal.
class ProgressBar {
public:
    explicit ProgressBar(const std::string& label);
    ~ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    [[nodiscard]] Progress& watched() { return progress_; }

private:
    void draw(double fraction);

    std::string label_;
    std::mutex mutex_;
    std::chrono::steady_clock::time_point due_;
    bool drawn_ = false;
    Progress progress_;
};

} // namespace frusta::cli
