#include "ui/capture/darkroom.h"

#include "ui/shell/widgets.h"

#include <GLFW/glfw3.h>

namespace frusta::ui {

Darkroom::~Darkroom() {
    ui.attempt([this] {
        if (!busy()) return;
        glfwHideWindow(ui.window);
        job_->take(std::chrono::hours(24));
    });
    job_.reset();
    if (context_ != nullptr) glfwDestroyWindow(context_);
}

void Darkroom::start(Task task) {
    if (busy()) return ui.tell("A picture is still being drawn; wait for it, or cancel it");
    if (context_ == nullptr) context_ = glfwCreateWindow(1, 1, "", nullptr, nullptr);
    if (context_ == nullptr) throw driver_error("the graphics driver gave no second context to draw the picture with");
    if (!job_) job_.emplace();
    job_->start([this, task = std::move(task)](Progress& progress) {
        const std::lock_guard lock(context_mutex_);
        glfwMakeContextCurrent(context_);
        const std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> release(
            context_, [](GLFWwindow*) { glfwMakeContextCurrent(nullptr); });
        Renderer renderer;
        renderer.watch(progress);
        return task(renderer);
    });
}

void Darkroom::draw(Area area) {
    if (!busy()) return;
    ui.attempt([this] {
        if (const auto outcome = job_->take()) ui.tell(*outcome);
    });
    if (!busy()) return;
    ui.watching = true;
    card("capturing", area, 0, ui.palette().accent, true, [this] {
        text("Drawing the picture");
        ImGui::ProgressBar(static_cast<float>(job_->fraction()), {points(260), 0}, "");
        ImGui::SameLine();
        if (!ImGui::Button("Cancel") && !ui.input.escaped()) return;
        job_->cancel();
        ui.tell("Cancelled. Nothing was written");
    });
}

} // namespace frusta::ui
