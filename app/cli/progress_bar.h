#pragma once

#include "base/progress.h"

#include <future>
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
    Progress progress_;
    std::promise<void> done_;
    std::future<void> drawing_;
};

} // namespace frusta::cli
