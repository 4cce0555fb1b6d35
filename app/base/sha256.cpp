#include "base/sha256.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace frusta {
namespace {

using Digest = std::array<std::uint32_t, 8>;

/// The standard's constants are the first 32 bits of the fractions of the primes' square and cube roots.
template <std::size_t Count>
std::array<std::uint32_t, Count> roots_of_primes(double power) {
    std::array<std::uint32_t, Count> fractions{};
    for (std::size_t found = 0, number = 2; found < Count; ++number) {
        std::size_t factor = 2;
        while (number % factor != 0)
            ++factor;
        if (factor == number)
            fractions[found++] =
                static_cast<std::uint32_t>(std::ldexp(std::fmod(std::pow(static_cast<double>(number), power), 1), 32));
    }
    return fractions;
}

void take_block(Digest& digest, const char* block) {
    static const auto constants = roots_of_primes<64>(1.0 / 3);
    const auto mixed = [](std::uint32_t x, int a, int b) { return std::rotr(x, a) ^ std::rotr(x, b); };
    std::array<std::uint32_t, 64> w{};
    for (int i = 0; i < 64; ++i)
        w[i / 4] = w[i / 4] << 8 | static_cast<unsigned char>(block[i]);
    for (int i = 16; i < 64; ++i)
        w[i] = w[i - 16] + (mixed(w[i - 15], 7, 18) ^ w[i - 15] >> 3) + w[i - 7] +
               (mixed(w[i - 2], 17, 19) ^ w[i - 2] >> 10);
    Digest s = digest;
    for (int i = 0; i < 64; ++i) {
        const auto [a, b, c, d, e, f, g, h] = s;
        const std::uint32_t first =
            h + (mixed(e, 6, 11) ^ std::rotr(e, 25)) + ((e & f) ^ (~e & g)) + constants[i] + w[i];
        const std::uint32_t second = (mixed(a, 2, 13) ^ std::rotr(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
        s = {first + second, a, b, c, d + first, e, f, g};
    }
    std::ranges::transform(digest, s, digest.begin(), std::plus());
}

} // namespace

std::string sha256_of(std::string_view bytes, Progress& progress) {
    Digest digest = roots_of_primes<8>(0.5);
    const std::size_t whole = bytes.size() / 64 * 64;
    for (std::size_t at = 0; at < whole; at += 64) {
        if (at % (1 << 20) == 0) progress.check();
        take_block(digest, &bytes[at]);
    }
    std::string tail = std::string(bytes.substr(whole)) + '\x80';
    tail.resize(tail.size() > 56 ? 120 : 56);
    for (int shift = 56; shift >= 0; shift -= 8)
        tail += static_cast<char>(8 * std::uint64_t{bytes.size()} >> shift);
    for (std::size_t at = 0; at < tail.size(); at += 64)
        take_block(digest, &tail[at]);
    return fmt::format("{:08x}", fmt::join(digest, ""));
}

} // namespace frusta
