#pragma once

#include "analysis/comparison.h"
#include "ui/shell/action.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// Comparing the models with another, and laying them on it.
class Comparing {
public:
    explicit Comparing(Workspace& workspace);

    [[nodiscard]] Actions actions();
    void draw();

    /// Takes in an alignment that has been found.
    void poll();

private:
    void ask_for_reference();
    void draw_distances();
    Workspace& ui;
    bool aligning_ = false;
};

} // namespace frusta::ui
