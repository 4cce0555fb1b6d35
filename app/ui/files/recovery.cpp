#include "ui/files/recovery.h"

#include "document/open.h"

#include <fmt/format.h>

#include <random>
#include <utility>

namespace frusta::ui {
namespace {

std::vector<Path> entries_of(const Path& folder) {
    std::vector<Path> entries;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error))
        entries.push_back(entry->path());
    std::ranges::sort(entries);
    return entries;
}

} // namespace

Recovery::Recovery(Path root, std::function<void(const std::string&)> warn)
    : root_(std::move(root)), warn_(std::move(warn)) {
    for (const Path& folder : entries_of(root_)) {
        auto lock = std::make_unique<FileLock>(folder / "lock");
        if (!lock->held()) continue;
        const std::size_t before = left_behind_.size();
        for (const Path& file : entries_of(folder)) {
            if (extension_of(file) != ".frusta") continue;
            try {
                left_behind_.push_back({.scene = parse_scene(file, InputFile(file).bytes()).scene, .file = {file}});
            } catch (const Error& error) {
                warn_(std::string("warning: unsaved work cannot be restored: ") + error.what());
            }
        }
        if (left_behind_.size() > before) claimed_[folder] = std::move(lock);
    }
    // The paths lead through the folder, which will be removed.
    for (OpenedScene& each : left_behind_)
        for_each_path(each.scene, [](Path& path) {
            std::error_code ignored;
            path = weakly_canonical(path.parent_path(), ignored) / path.filename();
        });
}

bool Recovery::keep(const std::vector<OpenedScene>& unsaved) {
    std::error_code ignored;
    try {
        if (!lock_ && !unsaved.empty()) {
            std::random_device chance;
            folder_ = root_ / fmt::format("{:08x}{:08x}", chance(), chance());
            create_directories(folder_);
            lock_.emplace(folder_ / "lock");
        }
        const auto file_of = [&](int id) { return folder_ / fmt::format("{:06}.frusta", id); };
        for (const OpenedScene& each : unsaved) {
            if (written_.contains(each.id) && written_[each.id] == work_in(each.scene)) continue;
            save_scene(each.scene, file_of(each.id));
            written_[each.id] = work_in(each.scene);
        }
        std::erase_if(written_, [&](const auto& entry) {
            const bool needless = std::ranges::count(unsaved, entry.first, &OpenedScene::id) == 0;
            if (needless) remove(file_of(entry.first), ignored);
            return needless;
        });
    } catch (const std::exception& error) {
        if (!std::exchange(warned_, true))
            warn_("warning: unsaved work will not survive a crash, so save it soon: " + message_of(error));
        return false;
    }
    warned_ = false;
    if (lock_ && unsaved.empty()) {
        remove_all(folder_, ignored);
        lock_.reset();
    }
    return true;
}

void Recovery::discard_left_behind() {
    std::error_code ignored;
    for (const OpenedScene& each : std::exchange(left_behind_, {}))
        remove(each.file.path, ignored);
    // What could not be read stays, for a Frusta that can.
    for (const auto& [folder, lock] : std::exchange(claimed_, {}))
        if (std::ranges::count(entries_of(folder), ".frusta", extension_of) == 0) remove_all(folder, ignored);
}

} // namespace frusta::ui
