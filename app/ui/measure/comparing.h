#pragma once

#include "scene/comparison.h"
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
    [[nodiscard]] Errands::Label label(const char* title) const;

    struct Results {
        Memo<Errands::Label, Comparison, 1> comparison;
        Memo<Errands::Label, std::vector<Transform>, 1> alignment;
    };
    Workspace& ui;
    std::shared_ptr<const Results> results_ = std::make_shared<const Results>();
    bool aligning_ = false;
};

} // namespace frusta::ui
