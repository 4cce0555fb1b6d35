#pragma once

#include "formats/reader.h"
#include "formats/text/text.h"

namespace frusta::ply {

using Type = NumberType;

struct Property {
    std::string name; ///< in lower case
    Type type;
    std::optional<Type> count_type; ///< set for a list
    std::string spelled;
};

struct Element {
    std::string name;
    std::int64_t count;
    std::vector<Property> properties;

    /// The place of the first property that has one of these names and is a list or not, as asked; or -1.
    [[nodiscard]] int find(std::initializer_list<std::string_view> names, bool list = false) const;

    /// The bytes of a binary record whose lists are empty.
    [[nodiscard]] std::size_t least_size() const;
};

enum class Encoding { ascii, little_endian, big_endian };

struct Header {
    Encoding encoding = Encoding::ascii;
    std::vector<Element> elements;
    std::vector<std::string> texture_files;
    std::size_t body = 0; ///< where binary data begins
};

/// Leaves the reader at the end of the header.
[[nodiscard]] Header read_header(TextReader& text, const Source& source);

} // namespace frusta::ply
