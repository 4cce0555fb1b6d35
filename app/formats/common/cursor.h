#pragma once

#include "formats/reader.h"

namespace frusta {

/// Walks a file in which words and binary numbers take turns. Its errors name the line, or once binary data has been
/// met, the byte.
class Cursor {
public:
    explicit Cursor(const Source& source) : source_(source), bytes_(source.text) {}

    bool binary = false, big_endian = false; ///< how value() and values() read

    /// The next word, on this line or a later one; nothing at the end of the file.
    std::string_view word();
    [[nodiscard]] std::string_view peek() const { return Cursor(*this).word(); }

    /// Takes what is left of the line, and its end. It gives that without blanks around it.
    std::string_view line();

    /// These are always text. `what` says what was expected.
    double number(const char* what);
    std::size_t count(const char* what) { return as_count(number(what), what); }
    [[nodiscard]] std::size_t as_count(double value, const char* what) const;

    double value(NumberType type, const char* what);

    /// The count is a double, so that no product overflows. It is held against the bytes that are left, and paid for.
    [[nodiscard]] Field values(NumberType type, double count, const char* what);

    /// Throws unless so many things, each of so many bytes or more, can be in the rest of the file.
    void require_room(double count, double bytes_each, const char* what) const;

    std::string_view take(std::size_t bytes, const char* what);

    /// Moves past the next place that holds the text. False, at the end of the file, if there is none.
    bool skip_past(std::string_view text);

    [[nodiscard]] std::string_view rest() const { return bytes_.substr(at_); }
    [[nodiscard]] Error error(const std::string& cause) const;
    [[nodiscard]] Error expected(const char* what, std::string_view found) const;

private:
    void move_to(std::size_t place);

    const Source& source_;
    std::string_view bytes_;
    std::size_t at_ = 0;
};

} // namespace frusta
