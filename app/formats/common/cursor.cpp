#include "formats/common/cursor.h"

#include "base/strings.h"
#include "formats/text/text.h"

#include <fmt/format.h>

namespace frusta {

void Cursor::move_to(std::size_t place) {
    constexpr int bits_between_reports = 20;
    if (place >> bits_between_reports != at_ >> bits_between_reports)
        source_.progress.report(0.6 * static_cast<double>(place) / static_cast<double>(bytes_.size()));
    at_ = place;
}

std::string_view Cursor::word() {
    const auto is_blank = [&](std::size_t place) { return static_cast<unsigned char>(bytes_[place]) <= ' '; };
    std::size_t start = at_;
    while (start < bytes_.size() && is_blank(start))
        ++start;
    std::size_t end = start;
    while (end < bytes_.size() && !is_blank(end))
        ++end;
    move_to(end);
    return bytes_.substr(start, end - start);
}

std::string_view Cursor::line() {
    std::size_t end = at_;
    while (end < bytes_.size() && bytes_[end] != '\n' && bytes_[end] != '\r')
        ++end;
    const std::string_view text = trimmed(bytes_.substr(at_, end - at_));
    move_to(std::min(end + (bytes_.substr(end, 2) == "\r\n" ? 2 : 1), bytes_.size()));
    return text;
}

double Cursor::number(const char* what) {
    const std::string_view text = word();
    if (const auto parsed = parse_number(text)) return *parsed;
    throw expected(what, text);
}

std::size_t Cursor::as_count(double value, const char* what) const {
    if (!(value >= 0 && value < no_index) || value != std::floor(value)) throw expected(what, fmt::format("{}", value));
    return static_cast<std::size_t>(value);
}

double Cursor::value(NumberType type, const char* what) {
    return binary ? number_at(take(size_of(type), what).data(), type, big_endian) : number(what);
}

void Cursor::require_room(double count, double bytes_each, const char* what) const {
    if (count * bytes_each > static_cast<double>(rest().size() + (binary ? 0 : 1)))
        throw error(fmt::format("the file is truncated: it promises {} {} here, but has room for at most {}", count,
                                what, std::floor(static_cast<double>(rest().size()) / bytes_each)));
}

Field Cursor::values(NumberType type, double count, const char* what) {
    const std::size_t step = size_of(type);
    require_room(count, binary ? static_cast<double>(step) : 2, what);
    source_.budget.spend(count * static_cast<double>(step));
    const auto size = static_cast<std::size_t>(count);
    Field field{.type = type};
    if (!binary) {
        field.packed.reserve(size * step);
        for (std::size_t i = 0; i < size; ++i)
            field.push_back(number("a number"));
        return field;
    }
    const std::string_view data = take(size * step, what);
    field.packed.assign(data.begin(), data.end());
    for (std::size_t i = 0; big_endian && i < size; ++i)
        std::ranges::reverse(std::span(field.packed).subspan(i * step, step));
    return field;
}

std::string_view Cursor::take(std::size_t bytes, const char* what) {
    if (bytes > rest().size()) throw expected(what, "");
    move_to(at_ + bytes);
    return bytes_.substr(at_ - bytes, bytes);
}

bool Cursor::skip_past(std::string_view text) {
    const std::size_t place = bytes_.find(text, at_);
    move_to(place == std::string_view::npos ? bytes_.size() : place + text.size());
    return place != std::string_view::npos;
}

Error Cursor::error(const std::string& cause) const {
    if (binary) return byte_error(source_.path, at_, cause);
    const std::string_view read = bytes_.substr(0, at_ - (at_ > 0 && bytes_[at_ - 1] == '\n' ? 1 : 0));
    return line_error(source_.path, std::ranges::count(read, holds(read, "\n") ? '\n' : '\r') + 1, cause);
}

Error Cursor::expected(const char* what, std::string_view found) const {
    return error(found.empty() ? fmt::format("the file is truncated: it ends where {} should be", what)
                               : fmt::format("expected {}, found {}", what, excerpt(found)));
}

} // namespace frusta
