#pragma once

#include "ui/camera/camera_panel.h"
#include "ui/capture/capturing.h"
#include "ui/classroom/pipeline_strip.h"
#include "ui/classroom/teaching.h"
#include "ui/files/saving.h"
#include "ui/frame/frame.h"
#include "ui/measure/comparing.h"
#include "ui/measure/measuring.h"
#include "ui/panes/panes.h"
#include "ui/parts/parts_panel.h"
#include "ui/timeline/timeline.h"

namespace frusta::ui {

/// Every feature of the window. This is the one place that knows them all: it gives each its room, and joins them
/// where they meet.
struct Features {
    Features(Workspace& workspace, const WindowOptions& options);

    /// Lays out and draws the whole window.
    void draw();

    Workspace& ui;
    Files files;
    Saving saving;
    CameraPanel camera{ui};
    PartsPanel parts{ui};
    Measuring measuring{ui};
    Comparing comparing{ui};
    Capturing capturing{ui};
    ShaderPanel shader{ui};
    Teaching teaching{ui, shader};
    Timeline timeline{ui};
    PipelineStrip strip{ui};
    WindowMenu window_menu{ui};
    Panes panes;
    Actions actions;

private:
    [[nodiscard]] PaneTools pane_tools();
    void draw_side_panel(Area area);
    void draw_tab(SideTab tab);
};

} // namespace frusta::ui
