#pragma once

#include "ui/capture/capture_queue.h"
#include "ui/shell/action.h"

namespace frusta::ui {

/// What a save dialog suggests. `kind` is the first that it lists.
[[nodiscard]] Path suggested_path(const Workspace& ui, const char* kind, const std::string& stem,
                                  const char* extension);

/// Exports the model or a section, and writes reports.
class HandingOver {
public:
    HandingOver(Workspace& workspace, CaptureQueue& queue);

    [[nodiscard]] Actions actions();
    void draw();

private:
    /// `extension` is what the dialog suggests.
    void ask_to_export(const char* extension);
    void ask_for_report(const char* extension);

    Workspace& ui;
    CaptureQueue& queue_;
    std::string unit_;                               ///< to convert to
    std::shared_ptr<std::vector<std::string>> said_; ///< about the last export. It is the queue's while that is busy
};

} // namespace frusta::ui
