#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace frusta {

/// ASCII only, whatever the locale.
[[nodiscard]] std::string lower_case(std::string_view text);
[[nodiscard]] std::string upper_case(std::string text);
[[nodiscard]] bool equal_ignoring_case(std::string_view a, std::string_view b);

/// The order that people expect of names: whatever the case, and with part2 before part10.
[[nodiscard]] bool naturally_before(std::string_view a, std::string_view b);

[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

/// Every occurrence of `old`, which is not empty.
[[nodiscard]] std::string with_replaced(std::string text, std::string_view old, std::string_view fresh);

/// "a%20b" as "a b".
[[nodiscard]] std::string unescaped(std::string_view uri);

/// Takes one character off UTF-8 text. A malformed byte gives U+FFFD.
char32_t take_code_point(std::string_view& text);
void append_utf8(std::string& text, char32_t code_point);

/// A piece of a file, fit for a message: in quotes, short, and without control characters.
[[nodiscard]] std::string excerpt(std::string_view text);

/// The text with its control characters replaced, so that it cannot steer a terminal.
[[nodiscard]] std::string printable(std::string_view text);

/// With an apostrophe, which keeps a spreadsheet from running text as a formula, and from changing "007" or "1-2" into
/// a number. It is put in quotes if it has one of `to_quote`.
[[nodiscard]] std::string spreadsheet_cell(std::string_view given, std::string_view to_quote = "\",;");

/// For XML and HTML, between tags or in double quotes. They have no way to write most control characters, or broken
/// UTF-8.
[[nodiscard]] std::string as_markup_text(std::string_view text);

/// A number for people: `digits` significant digits, no trailing zeros, no "-0", and millimetres kept on
/// map coordinates.
[[nodiscard]] std::string short_number(double value, int digits = 4);

/// 1234567 as "1,234,567".
[[nodiscard]] std::string grouped(std::size_t count);

/// "1 triangle", "12 triangles".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

/// With its first letter in upper case, if that is ASCII.
[[nodiscard]] std::string capitalized(std::string text);

[[nodiscard]] bool is_utf8(std::string_view text);

} // namespace frusta
