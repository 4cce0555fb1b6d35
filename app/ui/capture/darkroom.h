#pragma once

#include "ui/shell/workspace.h"

#include <deque>

namespace frusta::ui {

/// Makes pictures on another thread, with an OpenGL context of its own, while the window goes on.
class Darkroom {
public:
    /// It gives the file that it has written, or nothing if the picture has been copied.
    using Task = std::function<Path(Renderer&)>;

    explicit Darkroom(Workspace& workspace) : ui(workspace) {}

    /// It waits for the pictures that are under way.
    ~Darkroom();
    Darkroom(const Darkroom&) = delete;
    Darkroom& operator=(const Darkroom&) = delete;

    /// It waits its turn.
    void start(Task task);
    [[nodiscard]] bool busy() const { return job_ && job_->running(); }

    /// Shows the progress with a way to cancel, and then the outcome.
    void draw(Area area);

private:
    void start_next();

    Workspace& ui;
    std::deque<Task> waiting_;
    double started_ = 0;
    GLFWwindow* context_ = nullptr; ///< a window that is never shown
    std::mutex context_mutex_;      ///< a cancelled task may still have it
    std::optional<Job<Path>> job_;
};

} // namespace frusta::ui
