#pragma once

#include "ui/shell/workspace.h"

#include <deque>

namespace frusta::ui {

/// It gives the file that it has written, or nothing if the picture has been copied.
using Capture = std::function<Path(Renderer&)>;

/// For the pool, after ready_side_context().
Path run_capture(const Capture& capture, Progress& progress);

/// Makes pictures on another thread, with an OpenGL context of its own, while the window goes on.
class CaptureQueue {
public:
    explicit CaptureQueue(Workspace& workspace) : ui(workspace) {}

    /// It waits for the pictures that are under way.
    ~CaptureQueue();
    CaptureQueue(const CaptureQueue&) = delete;
    CaptureQueue& operator=(const CaptureQueue&) = delete;

    /// It waits its turn. `doing` is what the user is told meanwhile.
    void start(Capture capture, const char* doing = "Drawing the picture");
    [[nodiscard]] bool busy() const { return job_.running(); }

    /// Shows the progress with a way to cancel, and then the outcome.
    void draw(Area area);

private:
    void start_next();

    Workspace& ui;
    std::deque<std::pair<Capture, const char*>> waiting_;
    const char* doing_ = "";
    double started_ = 0;
    Job<Path> job_{wake_window};
};

} // namespace frusta::ui
