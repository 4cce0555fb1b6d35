#include "formats/text/json.h"

#include "base/strings.h"
#include "formats/text/encoding.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace frusta {
namespace {

constexpr std::string_view raw_name_prefix = "bytes:";

void append_pretty(std::string& text, const Json& json, int indent) {
    if (!json.is_structured() || json.empty()) {
        text += one_line_text(json);
        return;
    }
    const bool flat = json.is_array() && std::ranges::none_of(json, &Json::is_structured);
    const auto line_at = [&](int depth) { return flat ? std::string() : '\n' + std::string(depth, ' '); };
    text += json.is_array() ? '[' : '{';
    bool first = true;
    for (const auto& item : json.items()) {
        if (!std::exchange(first, false)) text += flat ? ", " : ",";
        text += line_at(indent + 2);
        if (json.is_object()) text += one_line_text(item.key()) + ": ";
        append_pretty(text, item.value(), indent + 2);
    }
    text += line_at(indent) + (json.is_array() ? ']' : '}');
}

} // namespace

template <class Tree>
Tree parse_json(const Path& file, std::string_view bytes, std::optional<std::size_t> offset) {
    constexpr int deepest_json = 64; // since values of ours are copied and printed by recursion
    std::string storage;
    const std::string text = as_utf8(without_padding(decode_text(bytes, storage)));
    if (text.empty()) throw file_error(file, "the file is empty");
    const auto limit_depth = [&](int depth, auto, const Tree&) {
        if (depth > deepest_json)
            throw file_error(file, fmt::format("nests deeper than the limit of {}", deepest_json));
        return true;
    };
    try {
        return Tree::parse(text, std::is_same_v<Tree, Json> ? typename Tree::parser_callback_t(limit_depth) : nullptr,
                           true, true);
    } catch (const Json::parse_error& error) {
        const std::string_view what = error.what();
        const std::string cause = error.byte > text.size()
                                      ? "the file is truncated, so this is not valid JSON"
                                      : "this is not valid JSON: " + printable(what.substr(what.find(": ") + 2, 160));
        if (offset) throw byte_error(file, *offset + error.byte - 1, cause);
        throw line_error(file, 1 + std::ranges::count(std::string_view(text).substr(0, error.byte - 1), '\n'), cause);
    } catch (const Json::exception&) {
        throw file_error(file, "its JSON holds a number that is too large");
    }
}
template Json parse_json(const Path&, std::string_view, std::optional<std::size_t>);
template nlohmann::json parse_json(const Path&, std::string_view, std::optional<std::size_t>);

std::string pretty_text(const Json& json) {
    std::string text;
    append_pretty(text, json, 0);
    return text + '\n';
}

std::string one_line_text(const Json& json) {
    return json.dump(-1, ' ', true, Json::error_handler_t::replace);
}

void check_version(const Path& file, const Json& json, const char* kind, int newest) {
    if (!json.is_object() || !json.contains("version") || !json["version"].is_number() || json["version"] < 1)
        throw file_error(file, fmt::format("is not a Frusta {}: it needs the field \"version\": {}", kind, newest));
    if (json["version"] > newest)
        throw file_error(file, fmt::format("is a version {} {}, from a newer Frusta; this one reads up to version {}. "
                                           "Update Frusta to open it",
                                           one_line_text(json["version"]), kind, newest));
}

JsonPlace JsonPlace::operator/(const std::string& key) const {
    JsonPlace inner = *this;
    inner.field += (field.empty() ? "" : ".") + key;
    return inner;
}

JsonPlace JsonPlace::operator[](std::size_t i) const {
    JsonPlace inner = *this;
    inner.field += '[' + std::to_string(i) + ']';
    return inner;
}

Error JsonPlace::expected(const std::string& wanted, const std::string& found) const {
    return error(fmt::format("expected {}, found {}", wanted, found));
}

Error JsonPlace::error(const std::string& cause) const {
    return file_error(*file, context + (field.empty() ? "" : printable(field) + ": ") + cause);
}

void JsonPlace::expect(bool satisfied, const std::string& wanted, const Json& found) const {
    if (!satisfied) throw expected(wanted, excerpt(one_line_text(found)));
}

std::size_t place_among(Names names, const Json& json, const JsonPlace& place) {
    const auto found = json.is_string() ? std::ranges::find(names, json.get<std::string>()) : names.end();
    place.expect(found != names.end(), listed(names), json);
    return found - names.begin();
}

void FieldReader::refuse_unknown_keys() const {
    for (const auto& item : json.items())
        if (std::ranges::find(keys, item.key()) == keys.end())
            throw(place / item.key()).error("there is no such field; it may be " + listed(keys));
}

Json JsonForm<Path>::write(const Path& value) {
    const std::string name = value.generic_string();
    if (readings_of(name).size() == 1 && !name.starts_with(raw_name_prefix)) return name;
    std::string text(raw_name_prefix);
    for (const unsigned char byte : name)
        text += fmt::format("{:02x}", byte);
    return text;
}

void JsonForm<Path>::read(const Json& json, Path& value, const JsonPlace& place) {
    std::string text;
    frusta::from_json(json, text, place);
    if (!text.starts_with(raw_name_prefix)) {
        value = text;
        return;
    }
    std::string name;
    for (std::size_t at = raw_name_prefix.size(); at + 1 < text.size(); at += 2) {
        unsigned char byte = 0;
        place.expect(std::from_chars(&text[at], &text[at + 2], byte, 16).ptr == &text[at + 2], "hexadecimal digits",
                     json);
        name += static_cast<char>(byte);
    }
    value = path_from(name);
}

} // namespace frusta
