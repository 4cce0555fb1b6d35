#include "formats/ply/ply_records.h"

#include "base/strings.h"
#include "formats/common/counts.h"

#include <fmt/format.h>

#include <utility>

namespace frusta::ply {

void TextRecords::begin(const Element& element) {
    if (element.count < 0) throw error(fmt::format("the header gives a negative count of {}", excerpt(element.name)));
    one_to_a_line_.reset();
}

void TextRecords::read(const Element& element, Record& record) {
    // Records may run across lines. But if the first has a line to itself, all must: one that does not is damaged.
    const bool strict = one_to_a_line_.value_or(false);
    if (text_.line_ended()) text_.next_line();
    while (equal_ignoring_case(text_.peek(), "comment") || equal_ignoring_case(text_.peek(), "obj_info"))
        text_.next_line();
    const std::size_t line = text_.line_number();
    const auto take = [&](const char* what) {
        return text_.to_number(strict ? text_.word() : text_.word_on_any_line(), what);
    };
    for (std::size_t i = 0; i < element.properties.size(); ++i) {
        if (!element.properties[i].count_type) {
            record.values[i] = take("a property");
            continue;
        }
        const double length = take("a list's length");
        if (!(length >= 0) || length != std::floor(length))
            throw error(fmt::format("a list cannot have {} entries", length));
        for (record.lists[i].clear(); static_cast<double>(record.lists[i].size()) < length;)
            record.lists[i].push_back(take("a list's entry"));
    }
    if (strict && !text_.line_ended())
        throw error(fmt::format("the line has more values than the header gives to a {}", printable(element.name)));
    if (!one_to_a_line_) one_to_a_line_ = text_.line_ended() && text_.line_number() == line;
}

void BinaryRecords::begin(const Element& element) const {
    check_count(source_, element.count, printable(element.name) + " records", element.least_size(), rest().size());
}

void BinaryRecords::skip(std::size_t bytes) {
    source_.done_with(rest().substr(0, bytes));
    at_ += bytes;
}

double BinaryRecords::take(Type type) {
    if (rest().size() < size_of(type)) throw error("the file is truncated: it ends in the middle of its records");
    return value_at(source_.bytes.data() + std::exchange(at_, at_ + size_of(type)), type);
}

void BinaryRecords::read(const Element& element, Record& record) {
    for (std::size_t i = 0; i < element.properties.size(); ++i) {
        const Property& property = element.properties[i];
        if (!property.count_type) {
            record.values[i] = take(property.type);
            continue;
        }
        const double length = take(*property.count_type);
        if (!(length >= 0)) throw error(fmt::format("a list cannot have {} entries", length));
        if (length * static_cast<double>(size_of(property.type)) > static_cast<double>(rest().size()))
            throw error(fmt::format("the file is truncated: it ends inside a list of {} entries", length));
        record.lists[i].resize(static_cast<std::size_t>(length));
        for (double& entry : record.lists[i])
            entry = take(property.type);
    }
}

} // namespace frusta::ply
