#pragma once

#include "lessons/slides/calls.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// The calls, the matrices and the traced point, under the classroom's panes.
class PipelineStrip {
public:
    explicit PipelineStrip(Workspace& workspace) : ui(workspace) {}

    void draw(Area area);

    /// Just the matrix that the step's sliders change, as large as the area holds it.
    void draw_large(Area area);

    /// What it needed when it was last drawn.
    [[nodiscard]] float height() const { return height_; }

private:
    Workspace& ui;
    Api api_ = Api::opengl; ///< when it changes, the dialect follows
    Dialect dialect_ = Dialect::opengl;
    float height_ = 0;
    std::size_t large_ = 0; ///< which of P, V and M
    Caption large_for_;
};

} // namespace frusta::ui
