#include "base/strings.h"
#include "formats/common/units.h"
#include "formats/text/text.h"
#include "formats/text/xml_tree.h"
#include "formats/vrml/parser.h"

#include <fmt/format.h>

namespace frusta::vrml {
namespace {

/// The field of its parent that a node goes into, unless it says.
std::string usual_container(const std::string& type, const std::string& parent) {
    static const std::map<std::string, std::string> fields{{"Appearance", "appearance"},
                                                           {"Coordinate", "coord"},
                                                           {"CoordinateDouble", "coord"},
                                                           {"Color", "color"},
                                                           {"ColorRGBA", "color"},
                                                           {"Normal", "normal"},
                                                           {"TextureCoordinate", "texCoord"},
                                                           {"TextureTransform", "textureTransform"}};
    if (const auto found = fields.find(type); found != fields.end()) return found->second;
    if (type.starts_with("Metadata")) return "metadata";
    if (type.ends_with("Material")) return "material";
    if (type.ends_with("Texture")) return "texture";
    return parent == "Shape" ? "geometry" : "children";
}

/// Numbers and truth values, or else texts in quotes, or else one text.
Field field_from(std::string_view text) {
    Field field;
    for (std::size_t start = 0, end = 0; start < text.size(); start = ++end) {
        while (end < text.size() && static_cast<unsigned char>(text[end]) > ' ' && text[end] != ',')
            ++end;
        const std::string_view word = text.substr(start, end - start);
        if (word.empty()) continue;
        const auto value = equal_ignoring_case(word, "true")    ? 1
                           : equal_ignoring_case(word, "false") ? 0
                                                                : parse_number(word);
        if (!value || !std::isfinite(*value)) {
            const std::vector<std::string_view> pieces = split(text, '"');
            field = {};
            for (std::size_t i = pieces.size() > 1 ? 1 : 0; i < pieces.size(); i += 2)
                field.texts.emplace_back(pieces[i]);
            return field;
        }
        field.numbers.push_back(*value);
    }
    return field;
}

class X3dReader {
public:
    X3dReader(File& file, const Source& source, Model& model) : file_(file), source_(source), model_(model) {}

    void read_children(const XmlNode& node, Element& parent) {
        for (const XmlNode& child : node.children) {
            if (child.name == "ROUTE" || child.name.ends_with("ProtoDeclare") || child.name == "IMPORT" ||
                child.name == "EXPORT")
                continue;
            const std::string_view container = child.attribute("containerField");
            if (const Element* element = element_of(child))
                parent.fields[container.empty() ? usual_container(child.name, parent.type) : std::string(container)]
                    .elements.push_back(element);
        }
    }

private:
    const Element* element_of(const XmlNode& node) {
        source_.progress.check();
        if (const std::string used(node.attribute("USE")); !used.empty()) {
            if (named_.contains(used)) return named_[used];
            model_.warn(
                fmt::format("line {}: {} is used but never defined, and is left out", node.line, excerpt(used)));
            return nullptr;
        }
        Element element{printable(node.name), printable(node.attribute("DEF")), &file_.path, node.line};
        for (const auto& [key, text] : node.attributes) {
            source_.budget.spend(4 * static_cast<double>(text.size()));
            const Field& field = element.fields[key] = field_from(text);
            const bool of_numbers =
                key.ends_with("ndex") ||
                std::ranges::count(split("point vector color translation rotation scale size", ' '), key) > 0;
            if (of_numbers && !field.texts.empty())
                throw element.error(printable(key) + " holds something that is not a finite number");
        }
        if (element.name.empty() && node.name.starts_with("CAD")) element.name = printable(node.attribute("name"));
        read_children(node, element);
        return named_[std::string(node.attribute("DEF"))] = &file_.elements.emplace_back(std::move(element));
    }

    File& file_;
    const Source& source_;
    Model& model_;
    std::map<std::string, const Element*> named_;
};

} // namespace

void parse_x3d(File& file, std::string_view text, const Source& source, Model& model) {
    const XmlNode root = parse_xml(file.path, {text}, source.budget);
    if (!root["Scene"]) throw line_error(file.path, root.line, "this is not X3D: it has no Scene");
    for (const XmlNode& unit : root["head"].children)
        if (const auto metres = parse_number(unit.attribute("conversionFactor"));
            metres > 0 && unit.attribute("category") == "length" && model.unit.empty())
            model.unit = unit_name(*metres);
    file.top = {.type = "Group", .file = &file.path};
    X3dReader(file, source, model).read_children(root["Scene"], file.top);
}

} // namespace frusta::vrml
