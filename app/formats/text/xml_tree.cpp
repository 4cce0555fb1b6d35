#include "formats/text/xml_tree.h"

#include "base/strings.h"
#include "formats/text/xml.h"

#include <fmt/format.h>

namespace frusta {

const XmlNode& XmlNode::operator[](std::string_view child) const {
    static const XmlNode none;
    const auto found = std::ranges::find(children, child, &XmlNode::name);
    return found == children.end() ? none : *found;
}

std::string_view XmlNode::attribute(std::string_view key) const {
    const auto found = attributes.find(key);
    return found == attributes.end() ? std::string_view() : found->second;
}

XmlNode parse_xml(const Path& file, std::initializer_list<std::string_view> pieces, Budget& budget) {
    constexpr double bytes_of_a_node = 500;
    XmlReader reader(file);
    std::vector<XmlNode> open(1);
    reader.on_start = [&](std::string_view name) {
        if (open.size() > deepest_nesting)
            throw too_large(file, fmt::format("its XML nests deeper than the limit of {}", grouped(deepest_nesting)));
        budget.spend(bytes_of_a_node);
        XmlNode& node = open.emplace_back(XmlNode{.name = std::string(name), .line = reader.line()});
        for (const char* const* at = reader.attributes(); *at != nullptr; at += 2)
            budget.spend(static_cast<double>((node.attributes[at[0]] = reader.text_of(at[1])).size()));
        return true;
    };
    reader.on_text = [&](std::string_view piece) {
        budget.spend(static_cast<double>(piece.size()));
        open.back().text += piece;
    };
    reader.on_end = [&](std::string_view) {
        XmlNode node = std::move(open.back());
        open.pop_back();
        if (!std::ranges::all_of(node.text, [](unsigned char c) { return c < 0x80; }))
            node.text = reader.text_of(node.text.c_str());
        open.back().children.push_back(std::move(node));
    };
    for (const std::string_view* piece = pieces.begin(); piece != pieces.end(); ++piece)
        piece + 1 == pieces.end() ? reader.read(*piece) : reader.feed(*piece);
    return std::move(open[0].children.at(0));
}

} // namespace frusta
