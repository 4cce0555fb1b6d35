#include "base/array.h"

#include <sys/mman.h>

#include <new>

namespace frusta {
namespace {

constexpr std::size_t smallest_mapping = 2 << 20;

} // namespace

void* allocate_bulk(std::size_t bytes) {
    if (bytes < smallest_mapping) return ::operator new(bytes);
    void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
    madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    return memory;
}

void free_bulk(void* memory, std::size_t bytes) {
    if (bytes < smallest_mapping)
        ::operator delete(memory);
    else
        munmap(memory, bytes);
}

} // namespace frusta
