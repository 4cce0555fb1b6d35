#pragma once

#include "document/document.h"
#include <memory>

namespace frusta::ui {

/// Keeps a copy of each scene that has unsaved work, so that a crash does not lose it. They are ordinary scene files,
/// in a folder that this window holds a lock on. A folder that is not locked was left behind.
class Recovery {
public:
    /// Claims what has been left behind under `root`. What goes wrong is told to `warn`.
    Recovery(Path root, std::function<void(const std::string&)> warn);

    /// Makes the copies those of these scenes. False if that failed, which is told once, until it has worked again.
    bool keep(const std::vector<OpenedScene>& unsaved);

    /// Their models are not read.
    [[nodiscard]] const std::vector<OpenedScene>& left_behind() const { return left_behind_; }
    void discard_left_behind();

private:
    Path root_, folder_;
    std::function<void(const std::string&)> warn_;
    std::optional<FileLock> lock_;
    std::map<int, Work> written_;
    bool warned_ = false;

    std::vector<OpenedScene> left_behind_;
    std::map<Path, std::unique_ptr<FileLock>> claimed_;
};

} // namespace frusta::ui
