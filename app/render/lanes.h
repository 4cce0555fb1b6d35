#pragma once

#include <bit>
#include <cstdint>

/// Four values, such as one for each sample, which the processor works on at once. A comparison gives -1 where it
/// holds.
namespace frusta {

using Floats = float __attribute__((vector_size(16)));
using Masks = std::int32_t __attribute__((vector_size(16)));
using Shorts = std::int16_t __attribute__((vector_size(8)));

[[nodiscard]] inline Floats least(Floats a, Floats b) {
    return a < b ? a : b;
}

[[nodiscard]] inline Floats most(Floats a, Floats b) {
    return a > b ? a : b;
}

[[nodiscard]] inline std::uint64_t bits_of(Shorts values) {
    return std::bit_cast<std::uint64_t>(values);
}

/// Bit i is set if the comparison holds in lane i.
[[nodiscard]] inline unsigned lanes_of(Masks holds) {
#ifdef __SSE__
    return __builtin_ia32_movmskps(std::bit_cast<Floats>(holds));
#else
    holds &= Masks{1, 2, 4, 8};
    return holds[0] | holds[1] | holds[2] | holds[3];
#endif
}

} // namespace frusta
