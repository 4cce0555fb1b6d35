#include "formats/store/blocks.h"

#include <lz4.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <algorithm>
#include <climits>
#include <cstdint>

namespace frusta {
namespace {

/// A byte under 32 begins that many literal bytes and one more. Any other begins a copy of earlier ones.
bool unpack_lzf(std::string_view packed, std::span<char> content) {
    std::size_t from = 0, to = 0;
    const auto next = [&] { return from < packed.size() ? static_cast<std::size_t>(packed[from++] & 255) : ++from; };
    while (from < packed.size()) {
        const std::size_t control = next();
        if (control < 32) {
            if (control >= packed.size() - from || control >= content.size() - to) return false;
            std::copy_n(&packed[from], control + 1, &content[to]);
            from += control + 1;
            to += control + 1;
            continue;
        }
        const std::size_t length = (control >> 5) + (control >> 5 == 7 ? next() : 0) + 2,
                          back = ((control & 31) << 8) + next() + 1;
        if (from > packed.size() || back > to || length > content.size() - to) return false;
        for (const std::size_t end = to + length; to < end; ++to)
            content[to] = content[to - back];
    }
    return to == content.size();
}

} // namespace

bool unpack_block(Packing packing, std::string_view packed, std::span<char> content) {
    const auto* from = reinterpret_cast<const std::uint8_t*>(packed.data());
    auto* to = reinterpret_cast<std::uint8_t*>(content.data());
    if (packing == Packing::lzf) return unpack_lzf(packed, content);
    if (packing == Packing::zstd) return ZSTD_decompress(to, content.size(), from, packed.size()) == content.size();
    if (std::max(packed.size(), content.size()) > INT_MAX) return false;
    if (packing == Packing::lz4)
        return LZ4_decompress_safe(packed.data(), content.data(), static_cast<int>(packed.size()),
                                   static_cast<int>(content.size())) == std::ssize(content);
    if (packing == Packing::zlib) {
        auto size = static_cast<uLongf>(content.size());
        return uncompress(to, &size, from, static_cast<uLong>(packed.size())) == Z_OK && size == content.size();
    }
    std::uint64_t most_memory = 1 << 27; // enough for its highest level
    std::size_t read = 0, written = 0;
    return lzma_stream_buffer_decode(&most_memory, 0, nullptr, from, &read, packed.size(), to, &written,
                                     content.size()) == LZMA_OK &&
           written == content.size();
}

} // namespace frusta
