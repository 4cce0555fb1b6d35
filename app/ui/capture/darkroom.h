#pragma once

#include "ui/shell/workspace.h"

namespace frusta::ui {

/// Makes pictures on another thread, with an OpenGL context of its own, while the window goes on.
class Darkroom {
public:
    /// It gives what the user is to be told.
    using Task = std::function<std::string(Renderer&)>;

    explicit Darkroom(Workspace& workspace) : ui(workspace) {}

    /// It waits for a picture that is under way.
    ~Darkroom();
    Darkroom(const Darkroom&) = delete;
    Darkroom& operator=(const Darkroom&) = delete;

    void start(Task task);
    [[nodiscard]] bool busy() const { return job_ && job_->running(); }

    /// Shows the progress with a way to cancel, and then the outcome.
    void draw(Area area);

private:
    Workspace& ui;
    GLFWwindow* context_ = nullptr; ///< a window that is never shown
    std::mutex context_mutex_;      ///< a cancelled task may still have it
    std::optional<Job<std::string>> job_;
};

} // namespace frusta::ui
