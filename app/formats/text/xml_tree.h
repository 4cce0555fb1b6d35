#pragma once

#include "formats/common/budget.h"

#include <map>

namespace frusta {

/// XML that is not too large to be held whole.
struct XmlNode {
    std::string name, text; ///< the name has no prefix
    std::map<std::string, std::string, std::less<>> attributes;
    std::vector<XmlNode> children;
    std::size_t line = 0;

    /// The first child of that name, or one with no name and nothing in it.
    [[nodiscard]] const XmlNode& operator[](std::string_view child) const;

    /// Empty if it is not given.
    [[nodiscard]] std::string_view attribute(std::string_view key) const;

    explicit operator bool() const { return !name.empty(); }
};

/// The document is the pieces, one after another.
[[nodiscard]] XmlNode parse_xml(const Path& file, std::initializer_list<std::string_view> pieces, Budget& budget);

} // namespace frusta
