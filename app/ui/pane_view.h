#pragma once

#include "render/renderer.h"
#include "ui/pace.h"

namespace frusta::ui {

struct App;

/// A rectangle in window units, from the top left.
struct Area {
    dvec2 position, size;
};

/// What the pointer did in a pane this frame. Positions are the pane's window coordinates.
struct PanePointer {
    dvec2 position{}; ///< the corner of the pixel under the pointer
    bool hovered = false;
    std::optional<int> pressed; ///< the button that went down
    bool held = false;
    bool clicked = false; ///< the left button came up without having moved
    bool double_clicked = false;
    double wheel = 0;
    double pixels_per_unit = 1; ///< the pane's pixels to a window unit

    [[nodiscard]] dvec2 pixel_center() const { return position + dvec2(0.5, -0.5); }
};

/// Shows a pane in the window, and draws it again only when it has changed.
class PaneView {
public:
    /// Reads the pointer for a pane whose coordinates span `size`.
    PanePointer interact(App& app, const char* id, Area area, ivec2 size);

    /// While things are moving, a slow pane is drawn roughly. It gets its full quality back when they stop.
    void show(App& app, const Pane& pane, Area area);

    [[nodiscard]] bool slow() const { return pace_.slow(); }

private:
    gl::Target target_;
    std::optional<Pane> shown_;
    Pace pace_;
    bool moved_ = false, rough_ = false;
};

/// Turns drags and the wheel into rotating, panning and zooming.
class Trackball {
public:
    /// `pipeline` is that of `view`. True if the view was changed.
    bool steer(View& view, const Pipeline& pipeline, const PanePointer& pointer, int modifiers);

    /// Where a rotation began, while it lasts.
    [[nodiscard]] std::optional<dvec2> rotating_from() const;

    [[nodiscard]] bool dragging() const { return drag_.has_value(); }
    void let_go() { drag_.reset(); }

private:
    enum class Motion { rotate, pan, zoom };
    struct Drag {
        Motion motion;
        dvec2 from, to;
        View view;
        Pipeline pipeline;
    };
    std::optional<Drag> drag_;
};

} // namespace frusta::ui
