#pragma once

#include <list>
#include <memory>
#include <mutex>

namespace frusta {

/// The latest few results of some work, each with what it was asked. Any thread may use it.
template <class Key, class Value, std::size_t MostKept = 2>
class Memo {
public:
    using Shared = std::shared_ptr<const Value>;

    /// Never waits for the work.
    [[nodiscard]] Shared known(const Key& key) const {
        const std::lock_guard lock(list_mutex_);
        for (auto each = kept_.begin(); each != kept_.end(); ++each)
            if (each->first == key) {
                kept_.splice(kept_.begin(), kept_, each);
                return each->second;
            }
        return nullptr;
    }

    /// make() gives what a Value is constructed from. One caller at a time gets to call it.
    template <class Make>
    Shared get(const Key& key, const Make& make) const {
        if (Shared value = known(key)) return value;
        const std::lock_guard making(making_mutex_);
        if (Shared value = known(key)) return value;
        auto value = std::make_shared<const Value>(make());
        const std::lock_guard lock(list_mutex_);
        kept_.emplace_front(key, value);
        if (kept_.size() > MostKept) kept_.pop_back();
        return value;
    }

private:
    mutable std::mutex list_mutex_, making_mutex_;
    mutable std::list<std::pair<Key, Shared>> kept_;
};

} // namespace frusta
