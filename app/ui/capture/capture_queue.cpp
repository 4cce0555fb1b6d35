#include "ui/capture/capture_queue.h"

#include "base/strings.h"
#include "ui/widgets/widgets.h"

namespace frusta::ui {

Path run_capture(const Capture& capture, Progress& progress) {
    Path written;
    with_side_context([&] {
        Renderer renderer;
        renderer.watch(progress);
        written = capture(renderer);
    });
    return written;
}

CaptureQueue::~CaptureQueue() {

    while (busy()) {
        ui.attempt([this] { job_.wait(); });
        start_next();
    }
}

void CaptureQueue::start(Capture capture, const char* doing) {
    ready_side_context();
    waiting_.emplace_back(std::move(capture), doing);
    start_next();
}

void CaptureQueue::start_next() {
    if (busy() || waiting_.empty()) return;
    started_ = clock_time();
    Capture capture = std::move(waiting_.front().first);
    doing_ = waiting_.front().second;
    waiting_.pop_front();
    job_.start([capture = std::move(capture)](Progress& progress) { return run_capture(capture, progress); });
}

void CaptureQueue::draw(Area area) {
    if (!busy()) return;
    ui.attempt([this] {
        if (const auto file = job_.take()) file->empty() ? ui.tell("Copied the picture") : ui.tell_saved(*file);
    });
    start_next();
    if (!busy()) return;
    ui.watching = true;
    constexpr double unnoticed_seconds = 0.5;
    if (clock_time() < started_ + unnoticed_seconds) return;
    card("capturing", area, 0, ui.palette().accent, true, [this] {
        text(doing_ + (waiting_.empty() ? "" : ", with " + grouped(waiting_.size()) + " more to come"));
        ImGui::ProgressBar(static_cast<float>(job_.fraction()), {points(260), 0}, "");
        ImGui::SameLine();
        if (!button("Cancel") && !ui.input.escaped()) return;
        job_.cancel();
        waiting_.clear();
        ui.tell("Cancelled. Nothing was written");
    });
}

} // namespace frusta::ui
