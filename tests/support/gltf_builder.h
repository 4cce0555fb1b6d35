#pragma once

#include "formats/text/json.h"

namespace frusta::test {

/// Puts a glTF file together. Its scene shows every node that is no other's child.
class GltfBuilder {
public:
    /// These give the number of what they add.
    int add(const char* list, const Json& entry);
    int accessor(const char* type, const std::vector<double>& numbers, bool whole = false);

    /// A texture of one colour.
    int texture(glm::ivec3 colour);

    /// A unit sphere about the origin.
    int sphere(const std::string& material);

    /// Four corners in order round it, counter-clockwise from the front. The first has the texture's bottom left.
    int quad(const std::array<dvec3, 4>& corners, const std::string& material);

    Json& primitive(int mesh) { return file["meshes"][mesh]["primitives"][0]; }
    [[nodiscard]] std::string text() const;

    Json file = {{"asset", {{"version", "2.0"}}}};

private:
    std::string buffer_;
};

/// A Radiance picture of 64 by 32 pixels. `light` gets their places from (0, 0) at the top left to (1, 1).
[[nodiscard]] std::string hdr_of(const std::function<dvec3(dvec2)>& light);

} // namespace frusta::test
