#include "formats/obj/obj_names.h"

#include "base/strings.h"
#include "formats/text/encoding.h"
#include "formats/text/text.h"

#include <algorithm>

namespace frusta {

bool ObjNames::take(std::string_view keyword, std::string_view rest) {
    if (keyword == "usemtl") {
        material_name_ = rest;
        material_.reset();
    } else if (keyword == "o" || keyword == "g") {
        if (keyword == "o") object_ = rest;
        group_ = keyword == "g" ? rest : "";
        part_.reset();
    } else if (keyword == "mtllib") {
        if (!rest.empty() && std::ranges::find(libraries, rest) == libraries.end()) libraries.emplace_back(rest);
    } else {
        return false;
    }
    return true;
}

Index ObjNames::part() {
    if (part_) return *part_;
    std::string name = group_.empty() ? object_ : group_;
    if (!object_.empty() && name != object_) name = object_ + " / " + group_;
    const auto [entry, fresh] = part_numbers_.try_emplace(name, static_cast<Index>(parts.size()));
    if (fresh) parts.push_back(name.empty() ? "default" : name_in_utf8(name));
    return *(part_ = entry->second);
}

Index ObjNames::material() {
    if (material_) return *material_;
    if (material_name_.empty()) return no_index;
    const auto [entry, fresh] = material_numbers_.try_emplace(material_name_, static_cast<Index>(materials.size()));
    if (fresh) materials.push_back(material_name_);
    return *(material_ = entry->second);
}

Index smoothing_group(std::string_view rest) {
    const std::string_view word = trimmed(rest.substr(0, rest.find('#')));
    return static_cast<Index>(parse_integer(word).value_or(equal_ignoring_case(word, "on") ? 1 : 0));
}

} // namespace frusta
