#pragma once

#include "analysis/picking/scene_pick.h"
#include "ui/shell/action.h"
#include "ui/shell/workspace.h"
#include <set>

namespace frusta::ui {

/// The tree of files and parts, and the selection.
class PartsPanel {
public:
    explicit PartsPanel(Workspace& workspace);

    [[nodiscard]] Actions actions();
    void draw();

    /// Selects the part that was clicked and those below it, or nothing. A right click also opens the menu.
    void click(const std::optional<ScenePick>& picked, bool right);
    void draw_menu();

private:
    /// A line of the tree. A file's own line has no part.
    struct Row {
        std::size_t model;
        Index part;
        int depth;
        bool has_children;
    };

    /// Those that are not folded away or, during a search, those that match it.
    [[nodiscard]] std::vector<Row> visible_rows() const;
    [[nodiscard]] bool is_selected(const Row& row) const;

    /// True if it is to be selected.
    bool draw_row(const Row& row);
    void select_rows(std::span<const Row> rows, std::size_t clicked);
    void draw_tree();

    Workspace& ui;
    std::string search_;
    std::set<std::pair<std::size_t, Index>> folded_;
    std::size_t last_clicked_ = 0; ///< the row that Shift selects from
    bool reveal_selection_ = false, open_menu_ = false;
};

} // namespace frusta::ui
