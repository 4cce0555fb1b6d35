#pragma once

#include "ui/shell/workspace.h"

namespace frusta::ui {

/// The scene's measurements and notes. One at a time is open, to be named, given limits, or cut and looked along.
class MeasurementList {
public:
    explicit MeasurementList(Workspace& workspace) : ui(workspace) {}

    void draw();
    void copy_table() const;

    /// For one that is about to be added.
    void open_last(bool typing) { std::tie(open_, typing_) = std::pair(ui.scene().measurements.size(), typing); }

private:
    void draw_open(std::size_t place);

    Workspace& ui;
    std::optional<std::size_t> open_;
    bool typing_ = false;
};

} // namespace frusta::ui
