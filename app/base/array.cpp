#include "base/array.h"

#include <cstdlib>
#include <new>

#ifdef FRUSTA_LINUX
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace frusta {

#ifdef FRUSTA_LINUX

namespace {

constexpr std::size_t smallest_mapping = 2 << 20;

} // namespace

void prefer_huge_pages() {
#if defined(__GLIBC__) && !defined(FRUSTA_SANITIZED)
    // The heap is grown once, marked, and kept. Its pages cost nothing until they are used.
    constexpr int heap = 256 << 20, largest_on_heap = 32 << 20;
    mallopt(M_MMAP_THRESHOLD, largest_on_heap);
    mallopt(M_TRIM_THRESHOLD, 2 * heap);
    mallopt(M_TOP_PAD, heap);
    char* const start = static_cast<char*>(sbrk(0));
    void* volatile growth = std::malloc(smallest_mapping);
    std::free(growth);
    madvise(start, static_cast<char*>(sbrk(0)) - start, MADV_HUGEPAGE);
    mallopt(M_TOP_PAD, 1 << 20);
#endif
}

void* allocate_bulk(std::size_t bytes) {
    if (bytes < smallest_mapping) return ::operator new(bytes);
    void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) throw std::bad_alloc();
    madvise(memory, bytes, MADV_HUGEPAGE);
    return memory;
}

void free_bulk(void* memory, std::size_t bytes) {
    if (bytes < smallest_mapping)
        ::operator delete(memory);
    else
        munmap(memory, bytes);
}

#else // Other systems give an ordinary program no huge pages, and their heaps map large blocks themselves.

void prefer_huge_pages() {}

void* allocate_bulk(std::size_t bytes) {
    return ::operator new(bytes);
}

void free_bulk(void* memory, std::size_t /*bytes*/) {
    ::operator delete(memory);
}

#endif

} // namespace frusta
