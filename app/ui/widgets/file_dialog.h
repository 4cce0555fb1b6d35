#pragma once

#include "base/desktop.h"
#include "base/job.h"
#include "ui/platform/wake.h"

#include <functional>
#include <vector>

namespace frusta::ui {

class Workspace;

/// Chooses a file to open, or a name to save under. It is the system's dialog where there is one, and
/// otherwise drawn with the panels.
class FileDialog {
public:
    struct Request {
        const char* title = "";
        Path start;                                 ///< a folder, or a suggested file
        Choosing choosing = Choosing::file_to_open; ///< saving asks before it replaces a file
        std::vector<std::string> kinds;             ///< the extensions that are listed
        bool format_by_name = false; ///< so even a browser, which just downloads other files, asks for the name
        std::function<void(const Path&)> chosen;
        std::function<void(const std::vector<Path>&)>
            chosen_together; ///< if it is set, a browser gives it all that were chosen
    };

    void ask(Request request);
    void draw(Workspace& ui);

private:
    struct Entry {
        Path path;
        std::string name;
        bool folder;
    };

    void enter(const Path& folder);
    void await_system(Workspace& ui);
    void draw_own(Workspace& ui);
    void draw_download(Workspace& ui);
    void draw_entries(Workspace& ui);
    void accept(Workspace& ui);
    [[nodiscard]] bool saving() const { return request_.choosing == Choosing::file_to_save; }

    Request request_;
    Job<std::optional<Path>> system_{wake_window};
    bool open_ = false, show_all_ = false, focus_name_ = false;
    Path folder_, selected_, to_replace_;
    std::vector<Entry> entries_;
    std::string name_, problem_;
};

/// A browser downloads what is written. A scene names its files from where it is written, so that is beside them if
/// they were handed to the page.
[[nodiscard]] Path download_folder(const Path& wanted);

/// Where the user last saved a file of that extension's kind, if the folder is still there; otherwise `usual`.
[[nodiscard]] Path last_save_folder(const Workspace& ui, const std::string& kind, const Path& usual);

} // namespace frusta::ui
