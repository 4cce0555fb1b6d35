#include "cli/progress_bar.h"

#include "base/strings.h"
#include "base/system.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta::cli {

ProgressBar::ProgressBar(const std::string& label)
    : label_(printable(label.substr(0, 40))), due_(std::chrono::steady_clock::now() + std::chrono::milliseconds(400)),
      progress_(messages_go_to_terminal() ? std::function([this](double fraction) { draw(fraction); }) : nullptr) {}

ProgressBar::~ProgressBar() {
    if (drawn_) show_status("");
}

void ProgressBar::draw(double fraction) {
    const std::lock_guard lock(mutex_);
    const auto now = std::chrono::steady_clock::now();
    if (now < due_) return;
    due_ = now + std::chrono::milliseconds(100);
    drawn_ = true;
    fraction = std::clamp(fraction, 0.0, 1.0);
    show_status(fmt::format("{} [{:30}] {:3.0f}%", label_, std::string(static_cast<std::size_t>(fraction * 30), '#'),
                            100 * fraction));
}

} // namespace frusta::cli
