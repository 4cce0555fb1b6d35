#pragma once

#include "mesh/mesh.h"

#include <map>
#include <optional>
#include <string_view>

namespace frusta {

/// Follows the statements of an OBJ file that name things: o, g, usemtl and mtllib. Parts and materials are
/// numbered in the order in which faces first use them.
class ObjNames {
public:
    /// False if the keyword, in lower case, is none of the four.
    bool take(std::string_view keyword, std::string_view rest);

    /// Of the faces that follow.
    [[nodiscard]] Index part();
    [[nodiscard]] Index material();

    std::vector<std::string> parts;
    std::vector<std::string> materials; ///< as the file spells them
    std::vector<std::string> libraries;

private:
    std::string object_, group_, material_name_;
    std::optional<Index> part_, material_;
    std::map<std::string, Index> part_numbers_, material_numbers_;
};

/// The group that an `s` statement names; 0 for "off".
[[nodiscard]] Index smoothing_group(std::string_view rest);

} // namespace frusta
