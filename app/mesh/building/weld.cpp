#include "mesh/building/weld.h"

#include "base/parallel.h"

namespace frusta {

Array<Index> weld(std::span<const dvec3> positions) {
    const std::size_t count = positions.size();
    Array<std::uint32_t> hashes(count);
    in_parallel(count, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            hashes[i] = hash_of(positions[i]) >> 32;
    });

    // Each thread owns a range of hashes, so equal positions meet in one table and no lock is needed.
    Array<Index> first(count);
    const std::size_t threads = threads_for(count);
    on_threads(threads, [&](std::size_t thread) {
        Array<Index> mine(count + 1);
        std::size_t size = 0;
        for (std::size_t i = 0; i < count; ++i) {
            mine[size] = static_cast<Index>(i);
            size += (std::uint64_t{hashes[i]} * threads >> 32) == thread ? 1 : 0;
        }
        const std::size_t mask = std::bit_ceil(2 * size + 1) - 1;
        Array<Index> table(mask + 1, no_index);
        for (std::size_t k = 0; k < size; ++k) {
            if (k + 16 < size) __builtin_prefetch(&table[hashes[mine[k + 16]] & mask]);
            const Index vertex = mine[k];
            std::size_t slot = hashes[vertex] & mask;
            while (table[slot] != no_index &&
                   (hashes[table[slot]] != hashes[vertex] || positions[table[slot]] != positions[vertex]))
                slot = (slot + 1) & mask;
            if (table[slot] == no_index) table[slot] = vertex;
            first[vertex] = table[slot];
        }
    });
    return first;
}

} // namespace frusta
