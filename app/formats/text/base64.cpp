#include "formats/text/base64.h"

#include <array>

namespace frusta {
namespace {

constexpr std::string_view base64_digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

} // namespace

std::string to_base64(std::string_view bytes, Base64 kind) {
    std::string text;
    text.reserve(bytes.size() / 3 * 4 + 4);
    const auto add = [&](unsigned digit) {
        text += kind == Base64::usual || digit < 62 ? base64_digits[digit] : digit == 62 ? '-' : '_';
    };
    unsigned bits = 0, count = 0;
    for (const unsigned char byte : bytes) {
        bits = bits << 8 | byte;
        for (count += 8; count >= 6;)
            add(bits >> (count -= 6) & 63);
    }
    if (count > 0) add(bits << (6 - count) & 63);
    if (kind == Base64::usual) text.append((4 - text.size() % 4) % 4, '=');
    return text;
}

std::optional<std::string> from_base64(std::string_view text) {
    static constexpr auto digits = [] {
        std::array<int, 256> values{};
        values.fill(-1);
        for (int i = 0; i < 64; ++i)
            values[static_cast<unsigned char>(base64_digits[i])] = i;
        values['-'] = 62;
        values['_'] = 63;
        return values;
    }();
    std::string bytes;
    bytes.reserve(text.size() / 4 * 3);
    unsigned bits = 0, count = 0;
    for (const unsigned char c : text) {
        if (c == '=' || c <= ' ') continue;
        if (digits[c] < 0) return std::nullopt;
        bits = bits << 6 | digits[c];
        count += 6;
        if (count >= 8) bytes += static_cast<char>(bits >> (count -= 8));
    }
    return bytes;
}

} // namespace frusta
