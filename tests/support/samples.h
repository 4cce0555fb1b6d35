#pragma once

#include <string>
#include <vector>

/// Small files in the formats that have nodes. Each holds the triangle (0,0,0), (1,0,0), (0,2,0).
namespace frusta::test {

/// `members` are more members of the top-level object; `nodes` is its list of nodes, of which the first is shown.
[[nodiscard]] std::string gltf_triangle(const std::string& nodes = R"([{"mesh": 0}])",
                                        const std::string& members = R"("materials": [{}])");
[[nodiscard]] std::string glb_triangle();

/// Z is up, the unit is the centimetre, and a second instance stands 5 along x.
[[nodiscard]] std::string collada_triangle();

/// The unit is the inch, and a second instance stands 5 along x.
[[nodiscard]] std::string three_mf_triangle();
[[nodiscard]] std::string three_ds_triangle();

/// Z is up, the unit is the millimetre, and its node stands 5 along x.
[[nodiscard]] std::string fbx_triangle();

/// A zip archive of names and contents, stored without compression.
[[nodiscard]] std::string zip_of(const std::vector<std::pair<std::string, std::string>>& files);

template <class... Values>
[[nodiscard]] std::string bytes_of(Values... values) {
    return (std::string(reinterpret_cast<const char*>(&values), sizeof values) + ...);
}

[[nodiscard]] std::string base64(std::string_view bytes);

} // namespace frusta::test
