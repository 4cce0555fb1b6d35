#pragma once

#include "base/error.h"
#include "base/files.h"
#include "base/math.h"
#include "base/progress.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace frusta {

/// Any spelling of a number: "+1", ".5", "5.", "1E3", Fortran's "1D3", C's "1.5f" and "0x1p3", a decimal comma, a
/// typographic minus. "nan", "inf" and "1.#IND" give values that are not finite. The locale plays no part.
[[nodiscard]] std::optional<double> parse_number(std::string_view word);

/// A whole number, which may be spelled "3.0".
[[nodiscard]] std::optional<std::int64_t> parse_integer(std::string_view word);

[[nodiscard]] inline bool holds(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/// The one way that readers take in text. It accepts any line end, joins lines continued by a backslash, and passes
/// over blank lines and comments from '#'. Its errors name the file and the line.
class TextReader {
public:
    /// `text` comes from decode_text(), and must outlive the reader.
    TextReader(Path file, std::string_view text, Progress* progress = nullptr);

    /// Moves to the next line that holds something. False at the end of the text.
    bool next_line();

    /// The next word of the line, or nothing at its end.
    std::string_view word();
    [[nodiscard]] std::string_view peek();
    [[nodiscard]] bool line_ended() { return peek().empty(); }

    /// The next word, on this line or a later one.
    std::string_view word_on_any_line();

    /// Whether what is left of the line holds a lower-case word, in either case.
    [[nodiscard]] bool holds(std::string_view lower_word) const;

    void join_continued_lines(bool join) { join_ = join; }

    /// From now on next_line() also stops at a line that is all comment.
    void keep_comments() { comments_ = true; }

    /// What is left of the line, as it stands. It is not taken.
    [[nodiscard]] std::string_view line() const { return line_; }

    /// What is left of the line. A '#' stays, because names such as "Material #25" hold one.
    std::string_view rest();

    /// These throw if the word is missing or is no such number. `what` says what was expected: "a coordinate".
    double number(const char* what) { return to_number(word(), what); }
    double finite_number(const char* what);
    std::int64_t integer(const char* what) { return to_integer(word(), what); }
    dvec3 position();
    [[nodiscard]] double to_number(std::string_view word, const char* what) const;
    [[nodiscard]] std::int64_t to_integer(std::string_view word, const char* what) const;

    [[nodiscard]] Error error(const std::string& cause) const { return line_error(file_, line_number_, cause); }
    [[nodiscard]] Error expected(const char* what, std::string_view found) const;
    [[nodiscard]] std::size_t line_number() const { return line_number_; }

    /// The text after the current line.
    [[nodiscard]] std::string_view unread() const { return text_.substr(next_); }

private:
    std::string_view take_physical_line();

    Path file_;
    std::string_view text_;
    Progress* progress_;
    std::size_t next_ = 0, line_number_ = 0, lines_taken_ = 0;
    std::string_view line_;
    std::string joined_;
    bool join_ = true, comments_ = false;
};

} // namespace frusta
