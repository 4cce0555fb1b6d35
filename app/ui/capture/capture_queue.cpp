#include "ui/capture/capture_queue.h"

#include "base/strings.h"
#include "ui/widgets/widgets.h"

#include <GLFW/glfw3.h>

namespace frusta::ui {

CaptureQueue::~CaptureQueue() {
    if (busy()) glfwHideWindow(ui.window);
    while (busy()) {
        ui.attempt([this] { job_->wait(); });
        start_next();
    }
    job_.reset();
    if (context_ != nullptr) glfwDestroyWindow(context_);
}

void CaptureQueue::start(Capture capture) {

    if (context_ == nullptr) context_ = glfwCreateWindow(1, 1, "", nullptr, nullptr);
    if (context_ == nullptr) throw driver_error("the graphics driver gave no second context to draw the picture with");
    if (!job_) job_.emplace(wake_window);
    waiting_.push_back(std::move(capture));
    start_next();
}

void CaptureQueue::start_next() {
    if (busy() || waiting_.empty()) return;
    started_ = glfwGetTime();
    Capture capture = std::move(waiting_.front());
    waiting_.pop_front();
    job_->start([this, capture = std::move(capture)](Progress& progress) {
        const std::lock_guard lock(context_mutex_);
        const std::shared_ptr<GLFWwindow> put_back(glfwGetCurrentContext(), glfwMakeContextCurrent);
        glfwMakeContextCurrent(context_);
        Renderer renderer;
        renderer.watch(progress);
        return capture(renderer);
    });
}

void CaptureQueue::draw(Area area) {
    if (!busy()) return;
    ui.attempt([this] {
        if (const auto file = job_->take())
            ui.tell(file->empty() ? "Copied the picture" : "Saved " + file->string(), file->parent_path());
    });
    start_next();
    if (!busy()) return;
    ui.watching = true;
    constexpr double unnoticed_seconds = 0.5;
    if (glfwGetTime() < started_ + unnoticed_seconds) return;
    card("capturing", area, 0, ui.palette().accent, true, [this] {
        text(waiting_.empty() ? "Drawing the picture" : "Drawing " + counted(waiting_.size() + 1, "picture"));
        ImGui::ProgressBar(static_cast<float>(job_->fraction()), {points(260), 0}, "");
        ImGui::SameLine();
        if (!button("Cancel") && !ui.input.escaped()) return;
        job_->cancel();
        waiting_.clear();
        ui.tell("Cancelled. Nothing was written");
    });
}

} // namespace frusta::ui
