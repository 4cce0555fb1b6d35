#include "formats/text/encoding.h"

#include "base/strings.h"

#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>

namespace frusta {
namespace {

using namespace std::string_view_literals;

/// Bytes that mean nothing in the encoding become U+FFFD.
std::optional<std::string> convert(std::string_view bytes, const char* encoding, std::size_t unit_size) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string text(3 * (bytes.size() / unit_size + 2) + 4 * (unit_size / 4) * bytes.size() / 4, '\0');
    char* in = const_cast<char*>(bytes.data());
    char* out = text.data();
    std::size_t in_left = bytes.size(), out_left = text.size();
    while (iconv(converter, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1) && out_left >= 3) {
        out = std::copy_n("\xEF\xBF\xBD", 3, out);
        out_left -= 3;
        const std::size_t skipped = std::min(unit_size, in_left);
        in += skipped;
        in_left -= skipped;
    }
    iconv_close(converter);
    text.resize(out - text.data());
    return text;
}

bool is_utf8(std::string_view text) {
    while (!text.empty())
        if (const bool replacement = text.starts_with("\xEF\xBF\xBD"); take_code_point(text) == 0xFFFD && !replacement)
            return false;
    return true;
}

/// Unmarked UTF-16 shows itself by a zero in every other byte.
bool unmarked_utf16(std::string_view bytes, std::size_t high_byte) {
    const std::size_t units = std::min<std::size_t>(bytes.size(), 512) / 2;
    std::size_t ascii = 0;
    for (std::size_t i = 0; i < units; ++i)
        ascii += bytes[2 * i + high_byte] == 0 && bytes[2 * i + 1 - high_byte] >= '\t' ? 1 : 0;
    return units >= 2 && ascii * 10 >= units * 8;
}

} // namespace

std::string_view decode_text(std::string_view bytes, std::string& storage) {
    const auto from = [&](const char* encoding, std::size_t unit_size) -> std::string_view {
        storage = convert(bytes, encoding, unit_size).value_or("");
        return storage;
    };
    std::string_view text = bytes;
    if (bytes.starts_with("\xFF\xFE\0\0"sv))
        text = from("UTF-32LE", 4);
    else if (bytes.starts_with("\0\0\xFE\xFF"sv))
        text = from("UTF-32BE", 4);
    else if (bytes.starts_with("\xFF\xFE") || unmarked_utf16(bytes, 1))
        text = from("UTF-16LE", 2);
    else if (bytes.starts_with("\xFE\xFF") || unmarked_utf16(bytes, 0))
        text = from("UTF-16BE", 2);
    while (text.starts_with("\xEF\xBB\xBF"))
        text.remove_prefix(3);
    return text;
}

std::string as_utf8(std::string_view text) {
    return is_utf8(text) ? std::string(text) : convert(text, "CP1252", 1).value_or(std::string(text));
}

std::string name_in_utf8(std::string_view name) {
    return printable(as_utf8(name));
}

std::vector<std::string> readings_of(std::string_view name) {
    std::vector<std::string> readings{std::string(name)};
    if (is_utf8(name)) return readings;
    for (const char* page : {"CP1252", "CP1250", "CP1251", "CP1253", "CP1254", "CP932", "CP936", "CP949", "CP950",
                             "CP850", "CP866", "MACINTOSH"})
        if (auto reading = convert(name, page, 1)) readings.push_back(std::move(*reading));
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
