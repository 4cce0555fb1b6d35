#include "base/parallel.h"

#include <limits>
#include <memory>
#include <utility>

namespace frusta {

/// The caller works too, and waits only for the items that others have begun. So a helper may start late, or never.
void share_out(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& work) {
    struct Shared {
        std::atomic<std::size_t> next = 0, finished = 0;
        std::atomic<bool> failed = false;
        std::exception_ptr failure;
    };
    const auto shared = std::make_shared<Shared>();
    const auto take_items = [shared, count, work = &work] {
        for (std::size_t i = shared->next++; i < count; i = shared->next++, ++shared->finished) {
            try {
                if (!shared->failed) (*work)(i);
            } catch (...) {
                if (!shared->failed.exchange(true)) shared->failure = std::current_exception();
            }
        }
    };
    try {
        for (std::size_t i = 1; i < std::min(threads, count) && has_threads(); ++i)
            start_on_pool(Priority::inherited, [take_items] {
                take_items();
                announce();
            });
    } catch (const std::bad_alloc&) { // fewer threads will do
    }
    take_items();
    wait_until([&] { return shared->finished == count; }, std::numeric_limits<double>::infinity());
    if (shared->failed) std::rethrow_exception(std::exchange(shared->failure, {}));
}

} // namespace frusta
