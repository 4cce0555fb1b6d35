#pragma once

#include "draw/pane.h"

namespace frusta::ui {

/// Chooses, from measured times alone, how much to leave out of a pane while it is being dragged. A driver that
/// draws the whole pane quickly is never given less.
class Pace {
public:
    /// Call it with the time that a pane took at full quality.
    void note_full(const Pane& pane, double seconds);

    /// Call it with the time that a roughened pane took.
    void note_rough(double seconds);

    [[nodiscard]] bool slow() const { return roughness_ > 0; }
    [[nodiscard]] Pane roughened(Pane pane) const;

private:
    /// 0 is full quality; 1 drops antialiasing and the soft shadows; each further step is a coarser model.
    int roughness_ = 0;
};

} // namespace frusta::ui
