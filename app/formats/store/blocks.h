#pragma once

#include <span>
#include <string_view>

namespace frusta {

enum class Packing { zlib, lz4, xz, zstd, lzf };

/// Unpacks a block whose size is known. False if it is damaged, or has another size.
[[nodiscard]] bool unpack_block(Packing packing, std::string_view packed, std::span<char> content);

} // namespace frusta
