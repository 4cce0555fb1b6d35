#pragma once

#include "ui/panes/pace.h"
#include "ui/panes/splat_sorter.h"
#include "ui/shell/pane_pointer.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// Shows a pane in the window, and draws it again only when it has changed.
class PaneView {
public:
    /// Reads the pointer for a pane whose coordinates span `size`.
    PanePointer interact(const Workspace& ui, const char* id, Area area, ivec2 size);

    /// While things are moving, a slow pane is drawn roughly. It gets its full quality back when they stop.
    void show(Workspace& ui, const Pane& pane, Area area, bool in_motion);

private:
    gl::Target target_;
    Pane composed_;
    std::optional<DrawList> shown_;
    Shadows shadows_;
    Pace pace_;
    std::map<std::size_t, SplatSorter> sorters_; ///< for each shot
    SplatSorter film_sorter_;
    bool moved_ = false, rough_ = false;
};

/// Turns drags and the wheel into rotating, panning and zooming.
class Trackball {
public:
    /// `pipeline` is that of `view`. It gives the new view, if there is one. A drag ends if something else
    /// changes the view, which it would otherwise take back. With `up`, it turns upright about that. With the
    /// `scene` that is seen, the wheel closes in on its surface.
    [[nodiscard]] std::optional<View> steer(const View& view, const Pipeline& pipeline, const PanePointer& pointer,
                                            int modifiers, std::optional<dvec3> up = {}, const Scene* scene = nullptr);

    /// Where a rotation began, while it lasts.
    [[nodiscard]] std::optional<dvec2> rotating_from() const;

    [[nodiscard]] bool dragging() const { return drag_.has_value(); }

private:
    enum class Motion { rotate, pan, zoom };
    struct Drag {
        Motion motion;
        dvec2 from, to;
        View view;
        Pipeline pipeline;
        View latest;
    };
    std::optional<Drag> drag_;
};

} // namespace frusta::ui
