#include "formats/text/encoding.h"

#include "base/strings.h"
#include "base/system.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>

namespace frusta {
namespace {

using namespace std::string_view_literals;

/// UTF-8 for UTF-16 or UTF-32. What is no character becomes U+FFFD.
std::string from_units(std::string_view bytes, std::size_t unit_size, bool big_endian) {
    const auto unit_at = [&](std::size_t at) {
        std::uint32_t unit = 0;
        for (std::size_t i = 0; i < unit_size && at + unit_size <= bytes.size(); ++i)
            unit = unit << 8 | static_cast<unsigned char>(bytes[at + (big_endian ? i : unit_size - 1 - i)]);
        return at + unit_size <= bytes.size() ? unit : 0xFFFD;
    };
    std::string text;
    text.reserve(bytes.size() / unit_size);
    for (std::size_t at = 0; at < bytes.size(); at += unit_size) {
        std::uint32_t code = unit_at(at);
        if (unit_size == 2 && code >> 10 == 0xD800 >> 10 && unit_at(at + 2) >> 10 == 0xDC00 >> 10)
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(at += 2) & 0x3FF));
        const auto character = static_cast<utf8proc_int32_t>(code);
        std::array<char, 4> piece{};
        text.append(piece.data(), utf8proc_encode_char(utf8proc_codepoint_valid(character) ? character : 0xFFFD,
                                                       reinterpret_cast<utf8proc_uint8_t*>(piece.data())));
    }
    return text;
}

/// Unmarked UTF-16 shows itself by a zero in every other byte.
bool unmarked_utf16(std::string_view bytes, std::size_t high_byte) {
    const std::size_t code_units = std::min<std::size_t>(bytes.size(), 512) / 2;
    std::size_t ascii = 0;
    for (std::size_t i = 0; i < code_units; ++i)
        ascii += bytes[2 * i + high_byte] == 0 && bytes[2 * i + 1 - high_byte] >= '\t' ? 1 : 0;
    return code_units >= 2 && ascii * 10 >= code_units * 8;
}

} // namespace

std::string_view decode_text(std::string_view bytes, std::string& storage) {
    std::string_view text = bytes;
    if (bytes.starts_with("\xFF\xFE\0\0"sv))
        text = storage = from_units(bytes, 4, false);
    else if (bytes.starts_with("\0\0\xFE\xFF"sv))
        text = storage = from_units(bytes, 4, true);
    else if (bytes.starts_with("\xFF\xFE") || unmarked_utf16(bytes, 1))
        text = storage = from_units(bytes, 2, false);
    else if (bytes.starts_with("\xFE\xFF") || unmarked_utf16(bytes, 0))
        text = storage = from_units(bytes, 2, true);
    while (text.starts_with("\xEF\xBB\xBF"))
        text.remove_prefix(3);
    return text;
}

std::string as_utf8(std::string_view text) {
    return is_utf8(text) ? std::string(text) : from_code_page(text, 1252).value_or(std::string(text));
}

std::string name_in_utf8(std::string_view name) {
    return printable(as_utf8(name));
}

std::vector<std::string> readings_of(std::string_view name) {
    std::vector<std::string> readings{std::string(name)};
    if (is_utf8(name)) return readings;
    for (const int page : {1252, 1250, 1251, 1253, 1254, 932, 936, 949, 950, 850, 866, mac_roman_page})
        if (auto reading = from_code_page(name, page)) readings.push_back(std::move(*reading));
    return readings;
}

std::string folded(std::string_view name) {
    if (std::ranges::all_of(name, [](unsigned char c) { return c < 0x80; })) return lower_case(name);
    utf8proc_uint8_t* result = nullptr;
    const auto size =
        utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(name.data()), std::ssize(name), &result,
                     static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_CASEFOLD));
    const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
    return size < 0 ? lower_case(name) : std::string(reinterpret_cast<const char*>(result), size);
}

std::string_view without_padding(std::string_view text) {
    return text.substr(0, text.find_last_not_of("\0 \t\r\n"sv) + 1);
}

bool looks_like_text(std::string_view text) {
    text = without_padding(text).substr(0, 1024);
    return std::ranges::none_of(text, [](unsigned char c) { return c < '\t' || (c > '\r' && c < 0x1A); });
}

} // namespace frusta
