#pragma once

#include "ui/camera/camera_panel.h"
#include "ui/capture/capturing.h"
#include "ui/classroom/explain_panel.h"
#include "ui/classroom/pipeline_strip.h"
#include "ui/classroom/teaching.h"
#include "ui/facts/clash_panel.h"
#include "ui/fields/field_panel.h"
#include "ui/figures/figure_panel.h"
#include "ui/files/linking.h"
#include "ui/files/saving.h"
#include "ui/frame/frame.h"
#include "ui/measure/comparing.h"
#include "ui/measure/measuring.h"
#include "ui/panes/panes.h"
#include "ui/parts/parts_panel.h"
#include "ui/timeline/timeline.h"
#include "ui/widgets/divider.h"

namespace frusta::ui {

/// Dear ImGui settles its layout a frame or two after a change.
inline constexpr int frames_to_settle = 3;

/// Every feature of the window. This is the one place that knows them all: it gives each its room, and joins them
/// where they meet.
struct Features {
    /// `saved` is what the settings files hold.
    Features(Workspace& workspace, const WindowOptions& options, Preferences saved);

    /// Takes in what has finished, and draws the whole window. `show` is called once it is drawn.
    void run_frame(const std::function<void()>& show);
    void draw_frame();

    /// When a frame is next due, if no event comes first. It may be infinite.
    [[nodiscard]] double next_due() const;

    /// Writes the settings if they have changed.
    void keep_preferences();

    Workspace& ui;
    Files files;
    Saving saving;
    CameraPanel camera{ui};
    PartsPanel parts{ui};
    FieldPanel fields{ui};
    FigurePanel figure{ui};
    ClashPanel clashes{ui};
    Measuring measuring{ui};
    Comparing comparing{ui};
    Capturing capturing{ui};
    ShaderPanel shader{ui};
    ExplainPanel explaining{ui};
    Linking linking{ui};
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
    [[nodiscard]] bool has_status_bar() const { return ui.layout.panels && !ui.layout.embedded && !is_presenting(); }
    [[nodiscard]] bool is_presenting() const { return ui.layout.presenting && ui.in_classroom(); }
    void lay_out_for_presenting();
    void lay_out_panels();
    void draw();

    Preferences saved_;
    Divider side_edge_, strip_edge_, band_edge_;
};

} // namespace frusta::ui
