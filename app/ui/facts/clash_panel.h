#pragma once

#include "analysis/assembly/clashes.h"
#include "ui/shell/action.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// Whether an assembly's parts fit. Nothing is looked for until that is asked.
class ClashPanel {
public:
    explicit ClashPanel(Workspace& workspace);

    [[nodiscard]] Actions actions();
    void draw();

private:
    void draw_pair(const PartPair& pair, bool clash);
    void show(const PartPair& pair, bool clash);
    [[nodiscard]] Edit leaving() const;

    Workspace& ui;
    bool asked_ = false;

    /// What showing a place has added to the scene, and what it has put aside.
    struct Visit {
        Measurement mark;
        std::vector<std::vector<Index>> see_through_parts;
    };
    std::optional<Visit> visit_;
};

} // namespace frusta::ui
