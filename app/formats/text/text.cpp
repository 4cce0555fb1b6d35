#include "formats/text/text.h"

#include "base/strings.h"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace frusta {
namespace {

/// The length of the space that the text starts with, or 0. Besides blanks and tabs, these are the padding and
/// end-of-file marks of old writers, no-break spaces, and byte-order marks left by joining files.
std::size_t space_at(std::string_view text) {
    const auto first = static_cast<unsigned char>(text[0]);
    if (first > ' ' && first < 0x80) return 0;
    if (first == ' ' || first == 0 || first == 0x1A || first == 0xA0 || (first >= '\t' && first <= '\r')) return 1;
    return text.starts_with("\xC2\xA0") ? 2 : text.starts_with("\xEF\xBB\xBF") ? 3 : 0;
}

std::optional<double> parse_plain(std::string_view word) {
    double value = 0;
    const auto [end, error] = fast_float::from_chars(word.data(), word.data() + word.size(), value);
    if (end != word.data() + word.size() || error == std::errc::invalid_argument) return std::nullopt;
    return value;
}

} // namespace

std::optional<double> parse_number(std::string_view word) {
    if (word.empty()) return std::nullopt;
    if (const auto value = parse_plain(word)) return value;

    std::string text = lower_case(word);
    if (text.back() == ',' || text.back() == ';') text.pop_back();
    if (text.starts_with("−")) text.replace(0, 3, "-");
    if (text.starts_with('+') && !text.starts_with("+-")) text.erase(0, 1);
    if (text.find("1.#") <= 1 || text.find("1,#") <= 1 || text.find("nan") <= 1) return std::nan("");
    if (const std::size_t mark = text.find("0x"); mark == (text.starts_with('-') ? 1U : 0U)) {
        char* end = nullptr;
        errno = 0;
        const double value = std::strtod(text.c_str(), &end); // libc++ has no from_chars for these
        return end == text.data() + text.size() && errno == 0 ? std::optional(value) : std::nullopt;
    }
    if (text.ends_with('f') && !text.ends_with("inf")) text.pop_back();
    std::ranges::replace(text, 'd', 'e');
    std::ranges::replace(text, ',', '.');
    return text.empty() ? std::nullopt : parse_plain(text);
}

std::optional<std::int64_t> parse_integer(std::string_view word) {
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (end == word.data() + word.size() && error == std::errc()) return value;
    const auto number = parse_number(word);
    if (!number || !(std::abs(*number) < 9e18) || *number != std::floor(*number)) return std::nullopt;
    return static_cast<std::int64_t>(*number);
}

TextReader::TextReader(Path file, std::string_view text, Progress* progress)
    : file_(std::move(file)), text_(text), progress_(progress) {}

std::string_view TextReader::take_physical_line() {
    const std::size_t start = next_;
    while (next_ < text_.size() && text_[next_] != '\n' && text_[next_] != '\r')
        ++next_;
    const std::string_view line = text_.substr(start, next_ - start);
    // CR CR LF, from converting a file twice, is one line end.
    const std::string_view end = unread();
    next_ += end.starts_with("\r\r\n") ? 3 : end.starts_with("\r\n") ? 2 : end.empty() ? 0 : 1;
    if (++lines_taken_ % 65536 == 0 && progress_ != nullptr)
        progress_->report(0.8 * static_cast<double>(next_) / static_cast<double>(text_.size()));
    return line;
}

bool TextReader::next_line() {
    const auto continues = [&](std::string_view line) {
        const std::size_t last = line.find_last_not_of(" \t");
        if (last == std::string_view::npos || line[last] != '\\' || line.find('#') != std::string_view::npos)
            return false;
        // A name that ends like a Windows folder does not swallow the statement after it.
        const bool ends_word = last > 0 && line[last - 1] != ' ' && line[last - 1] != '\t';
        return !ends_word || unread().empty() || (unread()[0] | ' ') < 'a' || (unread()[0] | ' ') > 'z';
    };
    while (next_ < text_.size()) {
        line_ = take_physical_line();
        line_number_ = lines_taken_;
        if (join_ && continues(line_)) {
            joined_.clear();
            for (; continues(line_); line_ = take_physical_line())
                joined_.append(line_.substr(0, line_.rfind('\\'))) += ' ';
            line_ = joined_.append(line_);
        }
        if (!line_ended() || (comments_ && !line_.empty())) return true;
    }
    line_ = {};
    return false;
}

std::string_view TextReader::peek() {
    while (!line_.empty() && space_at(line_) > 0)
        line_.remove_prefix(space_at(line_));
    std::size_t end = 0;
    // The '#' of "1.#IND" starts no comment.
    const auto comment = [&] {
        return line_[end] == '#' && (end == 0 || (line_[end - 1] != '.' && line_[end - 1] != ','));
    };
    while (end < line_.size() && space_at(line_.substr(end)) == 0 && !comment())
        ++end;
    return line_.substr(0, end);
}

std::string_view TextReader::word() {
    const std::string_view result = peek();
    line_.remove_prefix(result.size());
    return result;
}

std::string_view TextReader::word_on_any_line() {
    const std::string_view result = word();
    return result.empty() && next_line() ? word() : result;
}

bool TextReader::holds(std::string_view lower_word) const {
    return lower_case(line_.substr(0, 256)).find(lower_word) != std::string::npos;
}

std::string_view TextReader::rest() {
    return trimmed(std::exchange(line_, {}));
}

Error TextReader::expected(const char* what, std::string_view found) const {
    if (!found.empty()) return error(fmt::format("expected {}, found {}", what, excerpt(found)));
    if (trimmed(unread()).empty()) return error(fmt::format("the file is truncated: it ends where {} should be", what));
    return error(fmt::format("the line ends where {} should be", what));
}

double TextReader::to_number(std::string_view word, const char* what) const {
    if (const auto value = parse_number(word)) return *value;
    throw expected(word.empty() ? what : fmt::format("a number for {}", what).c_str(), word);
}

std::int64_t TextReader::to_integer(std::string_view word, const char* what) const {
    if (const auto value = parse_integer(word)) return *value;
    throw expected(word.empty() ? what : fmt::format("a whole number for {}", what).c_str(), word);
}

double TextReader::finite_number(const char* what) {
    const std::string_view text = word();
    const double value = to_number(text, what);
    if (!std::isfinite(value)) throw expected(fmt::format("a finite number for {}", what).c_str(), text);
    return value;
}

dvec3 TextReader::position() {
    dvec3 result;
    for (int axis = 0; axis < 3; ++axis)
        result[axis] = finite_number("a coordinate");
    return result;
}

} // namespace frusta
