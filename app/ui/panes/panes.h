#pragma once

#include "pane/sketch.h"
#include "ui/panes/background.h"
#include "ui/panes/pane_view.h"
#include "ui/widgets/divider.h"

#include <deque>

namespace frusta::ui {

/// What other features do in the camera's pane of the Inspect layout.
struct PaneTools {
    std::function<void(PanePointer&)> point;                ///< it may take back what it has used up
    std::function<void(Sketch&, Composition::Entry&)> mark; ///< adds marks and handles to the pane
    std::function<void(Area)> overlay;                      ///< draws over its picture
    std::function<void(Scene&)> preview;                    ///< changes what every layout shows, without an edit
};

/// The camera's view, and in the classroom the panes beside it.
class Panes {
public:
    Panes(Workspace& workspace, PaneTools tools);

    /// Edits must not be held: what the pointer does shows in the same frame.
    void draw(Area area);
    void work_in_background();

    /// Makes the pane that the pointer was last in fill the room of all, or brings the others back.
    void toggle_filling();

    /// When the wheel counts as having stopped, and full quality is due.
    [[nodiscard]] double wheel_rest_time() const { return wheel_rest_time_; }

private:
    struct State {
        PaneView view;
        Trackball trackball;
        std::optional<Handle> held;
    };

    /// One pane in the window, with what the pointer is doing in it.
    struct Cell {
        PaneKind kind;
        Area area;
        ivec2 size; ///< of its window coordinates
        PanePointer pointer;
    };

    void follow_window(ivec2 pixels, ivec2 cell);
    void place_observer(ivec2 cell);
    void interact(Cell& cell);
    bool drag_handle(const Cell& cell, const std::vector<Handle>& handles);
    void steer_camera(const Cell& cell);
    void compose(const PaneSizes& sizes, double density);
    void show_figure(Area area, bool in_motion);
    void enter_panel(PanePointer& pointer);

    /// Each pane's share of the area, in pixels from its top left. It draws the dividers between them.
    std::vector<Rect> divide(Area area, ivec2 pixels, std::size_t count);

    Workspace& ui;
    PaneTools tools_;
    std::map<PaneKind, State> states_;
    std::map<std::size_t, std::array<Divider, 3>> dividers_; ///< for each number of panes
    std::optional<Picture> figure_;                          ///< in place of the camera's pane
    std::deque<PaneView> figure_views_;                      ///< for its panes after the first
    dvec2 panel_offset_{0}; ///< from the first panel to the one that the pointer is at work in
    Background background_;
    Edit before_click_;
    bool doubled_ = false; ///< the button is down for the second time
    Arrangement last_seen_;
    bool may_close_in_ = false;
    PaneKind last_pointed_ = PaneKind::camera;
    std::optional<View> placed_; ///< the observer as it was last placed automatically, for a pane of this size
    ivec2 placed_for_{0};
    double wheel_rest_time_ = 0;
};

} // namespace frusta::ui
