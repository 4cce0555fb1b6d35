#include "base/strings.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace frusta {
namespace {

char lower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

} // namespace

std::string lower_case(std::string_view text) {
    std::string result(text);
    std::ranges::transform(result, result.begin(), lower);
    return result;
}

std::string upper_case(std::string text) {
    std::ranges::transform(text, text.begin(),
                           [](char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; });
    return text;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
    return std::ranges::equal(a, b, {}, lower, lower);
}

bool naturally_before(std::string_view a, std::string_view b) {
    // Each number is spelled with its length in front, so that a longer one sorts later.
    const auto key = [](std::string_view name) {
        std::string spelled;
        while (!name.empty()) {
            const std::size_t digits = std::min(name.find_first_not_of("0123456789"), name.size());
            const std::size_t zeros = std::min(name.find_first_not_of('0'), digits);
            spelled += digits == 0 ? lower_case(name.substr(0, 1))
                                   : fmt::format("{:04}{}", digits - zeros, name.substr(zeros, digits - zeros));
            name.remove_prefix(std::max<std::size_t>(digits, 1));
        }
        return spelled;
    };
    return std::pair(key(a), a) < std::pair(key(b), b);
}

std::string_view trimmed(std::string_view text) {
    const auto first = text.find_first_not_of(" \t\r\n");
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (;;) {
        const auto end = text.find(separator);
        pieces.push_back(text.substr(0, end));
        if (end == std::string_view::npos) return pieces;
        text.remove_prefix(end + 1);
    }
}

std::string unescaped(std::string_view uri) {
    std::string result;
    for (std::size_t i = 0; i < uri.size(); ++i) {
        unsigned char byte = 0;
        const char* digits = uri.data() + i + 1;
        const bool escape =
            uri[i] == '%' && i + 2 < uri.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
        result += escape ? static_cast<char>(byte) : uri[i];
        i += escape ? 2 : 0;
    }
    return result;
}

std::string with_replaced(std::string text, std::string_view old, std::string_view fresh) {
    for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + fresh.size()))
        text.replace(at, old.size(), fresh);
    return text;
}

char32_t take_code_point(std::string_view& text) {
    const auto first = static_cast<unsigned char>(text.front());
    text.remove_prefix(1);
    if (first < 0x80) return first;
    const std::size_t more = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : 1;
    if (first < 0xC2 || first > 0xF4 || text.size() < more) return 0xFFFD;
    char32_t code = first & (0x3F >> more);
    for (std::size_t i = 0; i < more; ++i) {
        if ((text[i] & 0xC0) != 0x80) return 0xFFFD;
        code = code << 6 | (text[i] & 0x3F);
    }
    const bool overlong = (more == 2 && code < 0x800) || (more == 3 && code < 0x10000);
    if (overlong || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return 0xFFFD;
    text.remove_prefix(more);
    return code;
}

void append_utf8(std::string& text, char32_t code_point) {
    if (code_point < 0x80) {
        text += static_cast<char>(code_point);
        return;
    }
    const int more = code_point >= 0x10000 ? 3 : code_point >= 0x800 ? 2 : 1;
    text += static_cast<char>(0xFF80 >> more | code_point >> 6 * more);
    for (int i = more - 1; i >= 0; --i)
        text += static_cast<char>(0x80 | (code_point >> 6 * i & 0x3F));
}

std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const char32_t code = take_code_point(text);
        const bool control = (code < ' ' && code != '\n') || (code >= 0x7F && code < 0xA0);
        append_utf8(result, control ? U'?' : code);
    }
    return result;
}

std::string excerpt(std::string_view text) {
    constexpr std::size_t longest = 40;
    return fmt::format("'{}{}'", printable(text.substr(0, longest)), text.size() > longest ? "..." : "");
}

std::string short_number(double value, int digits) {
    if (value == 0) return "0";
    if (std::isinf(value)) return value > 0 ? "∞" : "-∞";
    const double size = std::abs(value);
    if (size >= 1000 && size < 1e10)
        digits = std::max(digits, static_cast<int>(std::log10(size)) + (digits > 4 ? 4 : 1));
    return fmt::format("{:.{}g}", value, digits);
}

std::string spreadsheet_cell(std::string_view given, std::string_view to_quote) {
    std::string text = printable(given);
    const std::string_view core = trimmed(text);
    const bool digits = core.find_first_not_of("0123456789") == std::string::npos,
               kept_as_number = digits && !core.starts_with('0') && core.size() < 12,
               numeric = core.find_first_not_of("0123456789eE+-.,/:% ") == std::string::npos &&
                         core.find_first_of("0123456789") != std::string::npos;
    if (core.find_first_of("=+-@") == 0 || (numeric && !kept_as_number)) text.insert(0, 1, '\'');
    return text.find_first_of(to_quote) == std::string::npos ? text : '"' + with_replaced(text, "\"", "\"\"") + '"';
}

std::string as_markup_text(std::string_view text) {
    std::string markup;
    while (!text.empty()) {
        const char32_t c = take_code_point(text);
        if (c == '&' || c == '<' || c == '>' || c == '"')
            markup += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&quot;";
        else
            append_utf8(markup, c < ' ' || c == 0xFFFE || c == 0xFFFF || (c >= 0xD800 && c < 0xE000) ? U'\uFFFD' : c);
    }
    return markup;
}

std::string grouped(std::size_t count) {
    if (count < 1000) return std::to_string(count);
    return fmt::format("{},{:03}", grouped(count / 1000), count % 1000);
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", grouped(count), noun, count == 1 ? "" : "s");
}

std::string capitalized(std::string text) {
    if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') text[0] += 'A' - 'a';
    return text;
}

bool is_utf8(std::string_view text) {
    while (!text.empty())
        if (const bool replacement = text.starts_with("\xEF\xBF\xBD"); take_code_point(text) == 0xFFFD && !replacement)
            return false;
    return true;
}

} // namespace frusta
