#pragma once

#include "analysis/fields/scale.h"
#include "ui/shell/action.h"
#include "ui/shell/pane_pointer.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// Choosing a field and its range, and its value under the pointer.
class FieldPanel {
public:
    explicit FieldPanel(Workspace& workspace) : ui(workspace) {}

    [[nodiscard]] Actions actions();
    void draw();

    void follow(const PanePointer& pointer);

    /// Drawn over the pane's picture, so that moving the pointer does not redraw the model.
    void draw_value(Area pane) const;

private:
    void choose(const FieldChoice& field);
    void ask_for_file();
    void draw_choice();
    void draw_range(const MappedFields& fields, Shot shot);
    void draw_histogram(const MappedFields& fields, const ColourMap& map, dvec2 span);

    Workspace& ui;
    int held_end_ = 0;  ///< of the range, while it is dragged
    std::string value_; ///< under the pointer
    std::optional<std::tuple<dvec2, View, std::vector<dvec4>, std::string>> probed_; ///< what that is for
};

} // namespace frusta::ui
