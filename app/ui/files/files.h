#pragma once

#include "base/watcher.h"
#include "ui/files/strip.h"
#include "ui/shell/action.h"
#include "ui/shell/workspace.h"
#include "ui/window_options.h"

namespace frusta::ui {

/// Opens, adds and reloads files, and walks through their folder.
class Files {
public:
    /// The loader is already reading the first scene.
    Files(Workspace& workspace, const WindowOptions& options);

    [[nodiscard]] Actions actions();

    /// Takes in what has finished loading, was dropped on the window, or has changed on disk.
    void poll(double patience = 0);

    void open(const std::vector<Path>& files, bool walking = false);
    /// The models that it lacks are read first.
    void open_scene(ParsedScene unread);

    void draw_strip(Area area);

    /// Goes back to a scene that was kept for its work.
    void resume(const OpenedScene& kept);

private:
    void start_with(ParsedScene parsed, const WindowOptions& options);

    void show(ParsedScene parsed, const std::vector<Path>& files, std::optional<int> resumed);
    void note_opened(const std::vector<Path>& files);
    void add(const std::vector<Path>& files);
    void ask_to_open(bool adding);
    void ask_if_moved(const std::exception& error, const std::vector<Path>& files, bool adding);
    void browse_from(const Path& file);
    void open_neighbour(int step);
    void reload();
    void watch();
    void draw_recent_files();
    void draw_kept_view_menu();

    Workspace& ui;
    Path browsed_;                 ///< the model that Next and Previous count from
    std::vector<Path> neighbours_; ///< the models of its folder
    Strip strip_{ui};
    bool reload_on_change_ = true, look_came_with_scene_ = false;
    std::unique_ptr<Watcher> watcher_;
    std::vector<Path> watched_;
    long watched_revision_ = -1;
};

/// That of the scene's first model; empty for a bundled one.
[[nodiscard]] Path folder_of(const Scene& scene);

} // namespace frusta::ui
