#pragma once

#include "ui/shell/workspace.h"

namespace frusta::ui {

/// A row of thumbnails of a folder's models. Another process draws each, so that no file can hold up or crash the
/// window.
class Strip {
public:
    explicit Strip(Workspace& workspace) : ui(workspace) {}

    /// It gives the file that was clicked.
    std::optional<Path> draw(Area area, std::span<const Path> files, const Path& current);

    /// Has it made again, for a file that has changed.
    void forget(const Path& file) { thumbnails_.erase(file); }

private:
    bool draw_cell(const Path& file, bool current, dvec2 size);
    void make_next(const std::vector<Path>& in_sight);

    Workspace& ui;
    std::map<Path, gl::Texture> thumbnails_; ///< empty for a file that cannot be drawn
    Job<std::pair<Path, Image>> making_{wake_window};
    Path centred_on_;
};

} // namespace frusta::ui
