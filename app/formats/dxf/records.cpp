#include "formats/dxf/records.h"

#include "formats/text/encoding.h"
#include "formats/text/text.h"

namespace frusta::dxf {
namespace {

/// Nothing for text.
std::optional<NumberType> type_of_code(int code) {
    using enum NumberType;
    constexpr std::array<std::tuple<int, int, NumberType>, 17> ranges{{{10, 59, float64},
                                                                       {60, 79, int16},
                                                                       {90, 99, int32},
                                                                       {110, 149, float64},
                                                                       {160, 169, int64},
                                                                       {170, 179, int16},
                                                                       {210, 239, float64},
                                                                       {270, 289, int16},
                                                                       {290, 299, uint8},
                                                                       {370, 389, int16},
                                                                       {400, 409, int16},
                                                                       {420, 429, int32},
                                                                       {440, 459, int32},
                                                                       {460, 469, float64},
                                                                       {1010, 1059, float64},
                                                                       {1060, 1070, int16},
                                                                       {1071, 1071, int32}}};
    for (const auto& [first, last, type] : ranges)
        if (code >= first && code <= last) return type;
    return std::nullopt;
}

} // namespace

double Record::number(int code, double fallback) const {
    const auto found = std::ranges::find(groups, code, &Group::code);
    return found == groups.end() ? fallback : found->number;
}

std::string Record::text(int code) const {
    const auto found = std::ranges::find(groups, code, &Group::code);
    return found == groups.end() ? "" : name_in_utf8(found->text);
}

Records::Records(const Source& source) : cursor_(source) {
    constexpr std::size_t sentinel = 22;
    cursor_.binary = source.bytes.starts_with("AutoCAD Binary DXF");
    if (cursor_.binary) cursor_.take(sentinel, "the first group");
    short_codes_ = cursor_.binary && cursor_.rest().substr(0, 2).ends_with('S'); // as up to release 12
    std::ignore = next();
}

Group Records::next_group() {
    Group group{};
    if (!cursor_.binary) {
        const std::string_view code = cursor_.line();
        const auto parsed = parse_integer(code);
        if (!parsed || std::abs(*parsed) > 9999)
            throw cursor_.expected("a group's code", code.empty() && !cursor_.rest().empty() ? " " : code);
        group = {static_cast<int>(*parsed), cursor_.line()};
        if (type_of_code(group.code)) group.number = parse_number(group.text).value_or(missing_value);
    } else {
        if (short_codes_) group.code = static_cast<int>(cursor_.value(NumberType::uint8, "a group's code"));
        if (!short_codes_ || group.code == 255)
            group.code = static_cast<int>(cursor_.value(NumberType::int16, "a group's code"));
        if (const auto type = type_of_code(group.code))
            group.number = cursor_.value(*type, "a number");
        else if (group.code / 10 == 31 || group.code == 1004)
            cursor_.take(static_cast<std::size_t>(cursor_.value(NumberType::uint8, "a length")), "some bytes");
        else
            group.text = cursor_.take(std::min(cursor_.rest().find('\0'), cursor_.rest().size()) + 1, "a text");
        if (!group.text.empty()) group.text.remove_suffix(1);
    }
    if (!std::isfinite(group.number) && group.code < 100)
        throw cursor_.expected("a finite number", cursor_.binary ? "NaN" : group.text);
    if (!std::isfinite(group.number)) group.number = 0;
    return group;
}

Record Records::next() {
    Record record{next_type_};
    // Some writers end with the last section.
    if (record.type == "ENDSEC" && without_padding(cursor_.rest().substr(0, 64)).empty()) next_type_ = "EOF";
    while (next_type_ != "EOF") {
        const Group group = next_group();
        if (group.code == 0) {
            next_type_ = group.text;
            break;
        }
        record.groups.push_back(group);
    }
    return record;
}

} // namespace frusta::dxf
