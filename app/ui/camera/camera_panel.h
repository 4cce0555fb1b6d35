#pragma once

#include "ui/shell/action.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// The Camera tab, and the actions that move the view or take edits back.
class CameraPanel {
public:
    explicit CameraPanel(Workspace& workspace) : ui(workspace) {}

    [[nodiscard]] Actions actions();
    void draw();

private:
    void draw_named_views();
    void switch_projection(const Edit& change);

    Workspace& ui;
    std::string view_name_;
};

void draw_transforms(Workspace& ui);

} // namespace frusta::ui
