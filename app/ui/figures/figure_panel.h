#pragma once

#include "ui/shell/action.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// Making a figure: where each model stands and how it looks, and panels with insets.
class FigurePanel {
public:
    explicit FigurePanel(Workspace& workspace) : ui(workspace) {}

    [[nodiscard]] Actions actions();
    void draw();

    /// Of the chosen model and of the insets, for as long as their section shows.
    void add_handles(Sketch& sketch, Composition::Entry& camera);

private:
    void draw_models();
    void draw_panels();

    Workspace& ui;
    std::size_t chosen_ = 0;
    bool models_shown_ = false, panels_shown_ = false;
};

} // namespace frusta::ui
