#pragma once

#include "ui/shell/action.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// Plays a model's animations. It shows only while the scene has any.
class Timeline {
public:
    explicit Timeline(Workspace& workspace);

    [[nodiscard]] Actions actions();
    [[nodiscard]] bool wanted() const;

    /// Lets the time pass, once a frame.
    void advance();
    void draw(Area area);

private:
    void play(bool on);

    /// By its place in the menu, where 0 is the stored pose.
    void choose(std::size_t clip);

    Workspace& ui;
    double speed_ = 1, clock_ = 0;
};

} // namespace frusta::ui
