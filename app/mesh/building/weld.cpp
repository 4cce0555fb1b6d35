#include "mesh/building/weld.h"

#include "base/parallel.h"

#include <atomic>
#include <utility>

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

std::size_t count_positions(std::span<const dvec3> positions, Array<std::uint8_t> used) {
    // Each vertex is given one of so many lots by its hash, and the lots are counted one after another.
    constexpr int lot_bits = 6;
    constexpr std::size_t most_at_once = 4;
    in_parallel(used.size(), [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            if (used[i] != 0) used[i] = static_cast<std::uint8_t>(1 + (hash_of(positions[i]) >> (64 - lot_bits)));
    });
    std::atomic<std::size_t> count = 0;
    const std::string_view lots(reinterpret_cast<const char*>(used.data()), used.size());
    share_out(1 << lot_bits, std::min(threads_for(used.size()), most_at_once), [&](std::size_t lot) {
        Array<std::uint64_t> mine; // more of its hash, above its number
        for (std::size_t i = 0; (i = lots.find(static_cast<char>(lot + 1), i)) != std::string_view::npos; ++i)
            mine.push_back(i);
        for (std::uint64_t& entry : mine)
            entry |= hash_of(positions[static_cast<Index>(entry)]) << lot_bits >> 32 << 32;
        constexpr std::uint64_t free = ~std::uint64_t{0};
        Array<std::uint64_t> table(std::bit_ceil(mine.size() * 3 / 2 + 1), free);
        std::size_t found = 0;
        for (const std::uint64_t entry : mine) {
            std::size_t slot = (entry >> 32) & (table.size() - 1);
            while (table[slot] != free &&
                   (table[slot] >> 32 != entry >> 32 ||
                    positions[static_cast<Index>(table[slot])] != positions[static_cast<Index>(entry)]))
                slot = (slot + 1) & (table.size() - 1);
            found += std::exchange(table[slot], entry) == free ? 1 : 0;
        }
        count += found;
    });
    return count;
}

} // namespace frusta
