#pragma once

#include "lessons/explain/explain.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// Says what a pasted matrix or call is, and gives the camera one of its readings.
class ExplainPanel {
public:
    explicit ExplainPanel(Workspace& workspace);

    void draw();

private:
    void read();
    void show(std::size_t place);
    void draw_reading(std::size_t place);

    Workspace& ui;
    std::string text_, problem_;
    std::vector<Reading> readings_;
    std::size_t shown_ = 0;
};

} // namespace frusta::ui
