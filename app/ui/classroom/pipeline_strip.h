#pragma once

#include "lessons/slides/calls.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// The calls, the matrices and the traced point, under the classroom's panes.
class PipelineStrip {
public:
    explicit PipelineStrip(Workspace& workspace) : ui(workspace) {}

    void draw(Area area);

    /// What it needed when it was last drawn.
    [[nodiscard]] float height() const { return height_; }

private:
    Workspace& ui;
    Dialect dialect_ = Dialect::opengl;
    float height_ = 0;
};

} // namespace frusta::ui
