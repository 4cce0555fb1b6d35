#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace frusta {

[[nodiscard]] void* allocate_bulk(std::size_t bytes);
void free_bulk(void* memory, std::size_t bytes);

/// Does for malloc, and so for the graphics driver, what BulkAllocator does for model data. Call it first thing.
void prefer_huge_pages();

/// Touching memory for the first time is a large part of loading a model, so this allocator asks for huge pages
/// and leaves new elements unwritten.
template <class T>
struct BulkAllocator {
    using value_type = T;

    BulkAllocator() = default;
    template <class U>
    BulkAllocator(const BulkAllocator<U>&) {}

    T* allocate(std::size_t count) { return static_cast<T*>(allocate_bulk(count * sizeof(T))); }
    void deallocate(T* memory, std::size_t count) { free_bulk(memory, count * sizeof(T)); }

    template <class U>
    void construct(U* place) {
        static_assert(std::is_trivially_copyable_v<U>);
        ::new (static_cast<void*>(place)) U;
    }
    bool operator==(const BulkAllocator&) const = default;
};

/// A vector for model data. resize(n) does not zero the elements; resize(n, value) does.
template <class T>
using Array = std::vector<T, BulkAllocator<T>>;

/// About how much memory some values take, with all that they hold. A type of ours says so with a member bytes().
template <class Value, class... Others>
[[nodiscard]] std::size_t bytes_in(const Value& value, const Others&... others) {
    std::size_t sum = (bytes_in(others) + ... + 0);
    if constexpr (requires { value.bytes(); }) {
        sum += value.bytes();
    } else if constexpr (requires { value.get(); }) {
        sum += value ? bytes_in(*value) : 0;
    } else if constexpr (!requires { value.begin(); }) {
        sum += sizeof value;
    } else if constexpr (std::is_trivially_copyable_v<typename Value::value_type>) {
        sum += value.size() * sizeof(typename Value::value_type);
    } else {
        for (const auto& each : value)
            sum += bytes_in(each);
    }
    return sum;
}

} // namespace frusta
