#pragma once

#include "ui/shell/action.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// The Camera tab, and the actions that move the view or take edits back.
class CameraPanel {
public:
    explicit CameraPanel(Workspace& workspace);

    [[nodiscard]] Actions actions();
    void draw();

    /// Call it in each frame, so that stepping goes on from a named view however it was reached.
    void note_view_on_show();

private:
    void draw_named_views();
    void draw_views_menu();
    void keep_view(const std::string& name);
    void step_through_views(int step);

    Workspace& ui;
    std::string view_name_;
    int last_view_ = -1;
};

void draw_transforms(Workspace& ui);

} // namespace frusta::ui
