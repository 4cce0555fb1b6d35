#include "base/task.h"

#include "base/pool.h"
#include "base/system.h"

#include <algorithm>
#include <map>
#include <mutex>

namespace frusta {
namespace {

class TaskCache {
public:
    std::atomic<std::size_t> limit = usable_memory() / 4;

    std::shared_ptr<const void> known(const Key& key) {
        const std::lock_guard lock(mutex_);
        const auto found = entries_.find(key.bytes);
        if (found == entries_.end() || is_orphan(found->second)) return nullptr;
        found->second.last_use = ++clock_;
        return found->second.answer.value;
    }

    /// False if someone else is working on it, or has just finished.
    bool claim(const AnyTask& task) {
        const std::lock_guard lock(mutex_);
        const auto old = entries_.find(task.key.bytes);
        if (unswept_.count == 0 || (old != entries_.end() && is_orphan(old->second))) tidy_locked();
        return entries_.try_emplace(task.key.bytes, Entry{task.key, task.traits.kept}).second;
    }

    /// Without a value, the work has failed, and the next who wants it tries again.
    void finish(const Key& key, const AnyTask::Answer& answer) {
        {
            const std::lock_guard lock(mutex_);
            if (Entry& entry = entries_.at(key.bytes); answer.value) {
                entry.answer = answer;
                entry.last_use = ++clock_;
                note(entry);
            } else {
                entries_.erase(key.bytes);
            }
        }
        announce();
    }

    bool is_under_way(const Key& key) {
        const std::lock_guard lock(mutex_);
        const auto found = entries_.find(key.bytes);
        return found != entries_.end() && !found->second.answer.value;
    }

    void tidy() {
        const std::lock_guard lock(mutex_);
        tidy_locked();
    }

private:
    struct Entry {
        Key key;
        std::size_t kept;
        AnyTask::Answer answer;
        std::size_t last_use = 0;
    };

    static bool is_orphan(const Entry& entry) {
        return entry.answer.value && std::ranges::any_of(entry.key.subjects, &std::weak_ptr<const void>::expired);
    }

    /// Answers of one kind about one subject.
    using Family = std::pair<std::string, const void*>;

    static Family family_of(const Key& key) {
        return {key.kind, key.subjects.empty() ? nullptr : key.subjects[0].lock().get()};
    }

    /// One answer may be the subject of others.
    void tidy_locked() {
        while (std::erase_if(entries_, [](const auto& each) { return is_orphan(each.second); }) > 0) {
        }
    }

    /// Making room looks at every entry. A scene of many models has many, so it waits until a share of them is new.
    void note(const Entry& newest) {
        constexpr std::size_t share = 64;
        std::size_t& room = unswept_.room[family_of(newest.key)] = newest.kept;
        unswept_.bytes += newest.answer.bytes;
        if (++unswept_.count < entries_.size() / share && unswept_.bytes < limit / share) return;
        if (room > 0) --room; // for the newest, which is in use
        make_room();
        unswept_ = {};
    }

    void make_room() {
        std::map<std::size_t, const Entry*, std::greater<>> unused; // the latest first
        std::size_t bytes = 0;
        for (const auto& [name, entry] : entries_) {
            if (entry.answer.value.use_count() == 1)
                unused[entry.last_use] = &entry;
            else
                bytes += entry.answer.bytes;
        }
        for (const auto& [use, entry] : unused) {
            const auto room = unswept_.room.find(family_of(entry->key));
            const bool surplus = room != unswept_.room.end() && room->second == 0;
            if (room != unswept_.room.end() && !surplus) --room->second;
            if (surplus || bytes + entry->answer.bytes > limit)
                entries_.erase(entries_.find(entry->key.bytes));
            else
                bytes += entry->answer.bytes;
        }
    }

    std::mutex mutex_;
    std::map<std::string, Entry> entries_;
    std::size_t clock_ = 0;
    struct {
        std::size_t count = 0, bytes = 0;
        std::map<Family, std::size_t> room; ///< for unused answers, in the families that have grown
    } unswept_;                             ///< what has come since room was last made
};

/// It is never destroyed, which would only delay the program's end.
TaskCache& task_cache() {
    static auto* const only = new TaskCache;
    return *only;
}

} // namespace

std::shared_ptr<const void> AnyTask::known_any() const {
    return given ? given : task_cache().known(key);
}

std::shared_ptr<const void> AnyTask::get_any(Progress& progress) const {
    constexpr double between_checks = 0.02; // seconds
    for (;; progress.check()) {
        if (auto value = known_any()) return value;
        if (task_cache().claim(*this)) break;
        wait_until([this] { return !task_cache().is_under_way(key); }, between_checks);
    }
    Answer answer;
    try {
        answer = work(progress);
    } catch (...) {
        task_cache().finish(key, {});
        throw;
    }
    task_cache().finish(key, answer);
    return answer.value;
}

void tidy_task_cache() {
    task_cache().tidy();
}

void set_task_cache_limit(std::size_t bytes) {
    task_cache().limit = bytes;
}

} // namespace frusta
