#include "cli/progress_bar.h"

#include "base/strings.h"
#include "base/system.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta::cli {

ProgressBar::ProgressBar(const std::string& label) {
    if (!messages_go_to_terminal()) return;
    drawing_ =
        std::async(std::launch::async, [this, label = printable(label.substr(0, 40)), done = done_.get_future()] {
            using namespace std::chrono_literals;
            if (done.wait_for(400ms) == std::future_status::ready) return;
            do {
                const double fraction = std::clamp(progress_.fraction(), 0.0, 1.0);
                const std::string bar(static_cast<std::size_t>(fraction * 30), '#');
                show_status(fmt::format("{} [{:30}] {:3.0f}%", label, bar, 100 * fraction));
            } while (done.wait_for(100ms) != std::future_status::ready);
            show_status("");
        });
}

ProgressBar::~ProgressBar() {
    done_.set_value();
}

} // namespace frusta::cli
