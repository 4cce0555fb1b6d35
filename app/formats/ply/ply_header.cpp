#include "formats/ply/ply_header.h"

#include "base/strings.h"
#include "formats/text/encoding.h"

#include <algorithm>
#include <map>

namespace frusta::ply {
namespace {

Type type_named(TextReader& text, std::string_view word) {
    static const std::map<std::string, Type> types{
        {"char", Type::int8},      {"int8", Type::int8},      {"uchar", Type::uint8},   {"uint8", Type::uint8},
        {"short", Type::int16},    {"int16", Type::int16},    {"ushort", Type::uint16}, {"uint16", Type::uint16},
        {"int", Type::int32},      {"int32", Type::int32},    {"uint", Type::uint32},   {"uint32", Type::uint32},
        {"int64", Type::int64},    {"uint64", Type::uint64},  {"float", Type::float32}, {"float32", Type::float32},
        {"double", Type::float64}, {"float64", Type::float64}};
    const auto found = types.find(lower_case(word));
    if (found == types.end()) throw text.expected("a property type such as float", word);
    return found->second;
}

Property read_property(TextReader& text) {
    Property property{};
    std::string_view word = text.word();
    if (equal_ignoring_case(word, "list")) {
        property.count_type = type_named(text, text.word());
        word = text.word();
    }
    property.type = type_named(text, word);
    property.spelled = name_in_utf8(text.word());
    property.name = lower_case(property.spelled);
    return property;
}

/// The data's first byte may itself be a line end, so the header's last line is taken to end as its first did.
std::size_t start_of_body(const Source& source, std::string_view keyword) {
    const std::string_view text = source.text;
    std::size_t at =
        std::min(text.find_first_not_of(" \t", keyword.data() + keyword.size() - text.data()), text.size());
    const bool only_carriage_returns =
        text.substr(std::min(text.find_first_of("\r\n"), text.size()), 2).find('\n') == std::string_view::npos;
    at += text.substr(at).starts_with("\r\n") && !only_carriage_returns ? 2 : 1;
    return std::min(at + source.bytes.size() - text.size(), source.bytes.size());
}

} // namespace

int Element::find(std::initializer_list<std::string_view> names, bool list) const {
    for (const std::string_view wanted : names)
        for (std::size_t i = 0; i < properties.size(); ++i)
            if (properties[i].name == wanted && properties[i].count_type.has_value() == list)
                return static_cast<int>(i);
    return -1;
}

std::size_t Element::least_size() const {
    std::size_t size = 0;
    for (const Property& property : properties)
        size += size_of(property.count_type.value_or(property.type));
    return size;
}

Header read_header(TextReader& text, const Source& source) {
    text.join_continued_lines(false); // a comment may end in a Windows path
    if (const std::string_view magic = text.word_on_any_line(); !equal_ignoring_case(magic, "ply"))
        throw text.expected("the word ply", magic);
    Header header;
    while (text.next_line()) {
        const std::string_view word = text.word();
        const std::string keyword = lower_case(word);
        if (keyword == "end_header") {
            header.body = start_of_body(source, word);
            text.join_continued_lines(true);
            return header;
        }
        if (keyword == "format") {
            const std::string name = lower_case(text.word());
            if (name != "ascii" && name != "binary_little_endian" && name != "binary_big_endian")
                throw text.expected("ascii, binary_little_endian or binary_big_endian", name);
            header.encoding = name == "ascii"               ? Encoding::ascii
                              : name == "binary_big_endian" ? Encoding::big_endian
                                                            : Encoding::little_endian;
        } else if (keyword == "element") {
            const std::string name = lower_case(text.word());
            header.elements.push_back({name, text.integer("the element's count")});
        } else if (keyword == "property") {
            if (header.elements.empty()) throw text.error("a property stands before any element");
            header.elements.back().properties.push_back(read_property(text));
        } else if (keyword == "comment" && equal_ignoring_case(text.word(), "TextureFile")) {
            header.texture_files.emplace_back(text.rest());
        } else if (parse_number(keyword)) {
            throw text.expected("end_header", word);
        }
    }
    throw text.expected("end_header", "");
}

} // namespace frusta::ply
