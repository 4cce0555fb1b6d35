#pragma once

#include "ui/files/files.h"
#include "ui/files/recovery.h"

namespace frusta::ui {

/// Saves scenes, and sees that no work is lost: it marks the title, asks before quitting, and offers what a crash left.
class Saving {
public:
    Saving(Workspace& workspace, Files& files, const WindowOptions& options);

    [[nodiscard]] Actions actions();

    /// Brings the title and the copies for recovery up to date.
    void poll();

    /// If not, it asks, and has the window closed again once the work is saved or given up.
    [[nodiscard]] bool may_quit();
    void close();

    /// True while a question is up.
    bool draw_question();
    void draw_offer(Area area);

private:
    /// A save that waits for the user's word, because its file has changed.
    struct Conflict {
        int id = 0;
        std::function<void()> then;
        bool on_quitting = false;
    };

    void save(int id, bool ask, const std::function<void()>& then = {});
    void save_all_and_quit();
    void write(int id, const Path& file, const std::function<void()>& then);
    [[nodiscard]] std::optional<OpenedScene> scene_for_output() const;
    bool draw_conflict();
    void restore();
    void draw_kept();

    Workspace& ui;
    Files& files_;
    const WindowOptions& options_;
    Recovery recovery_;
    long revision_ = -1;
    int last_id_ = 0;
    std::string title_;
    Conflict conflict_;
    bool in_conflict_ = false, output_decided_ = false;
    bool asking_ = false, given_up_ = false, offering_ = true;
};

} // namespace frusta::ui
