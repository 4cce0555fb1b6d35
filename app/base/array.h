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

} // namespace frusta
