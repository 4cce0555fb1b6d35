#include "support/gltf_builder.h"

#include "support/samples.h"

#include <fmt/format.h>

#include <map>
#include <set>

namespace frusta::test {

int GltfBuilder::add(const char* list, const Json& entry) {
    file[list].push_back(entry);
    return static_cast<int>(file[list].size()) - 1;
}

int GltfBuilder::accessor(const char* type, const std::vector<double>& numbers, bool whole) {
    const std::map<std::string, std::size_t> widths{{"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}};
    const std::size_t start = buffer_.size();
    for (const double number : numbers)
        buffer_ += whole ? bytes_of(static_cast<std::uint16_t>(number)) : bytes_of(static_cast<float>(number));
    const int view = add("bufferViews", {{"buffer", 0}, {"byteOffset", start}, {"byteLength", buffer_.size() - start}});
    buffer_.resize((buffer_.size() + 3) / 4 * 4);
    return add("accessors", {{"bufferView", view},
                             {"componentType", whole ? 5123 : 5126},
                             {"count", numbers.size() / widths.at(type)},
                             {"type", type}});
}

int GltfBuilder::texture(glm::ivec3 colour) {
    const std::string ppm = "P6 1 1 255\n" + bytes_of(glm::u8vec3(colour));
    return add("textures", {{"source", add("images", {{"uri", "data:;base64," + base64(ppm)}})}});
}

int GltfBuilder::sphere(const std::string& material) {
    constexpr int steps = 48;
    std::vector<double> points, corners;
    for (int row = 0; row <= steps; ++row)
        for (int column = 0; column <= steps; ++column) {
            const double down = pi * row / steps, round = 2 * pi * column / steps;
            points.insert(points.end(),
                          {std::sin(down) * std::sin(round), std::cos(down), std::sin(down) * std::cos(round)});
            if (row < steps && column < steps)
                for (const int step : {0, steps + 1, steps + 2, 0, steps + 2, 1})
                    corners.push_back(row * (steps + 1) + column + step);
        }
    const int places = accessor("VEC3", points);
    const Json one{{"attributes", {{"POSITION", places}, {"NORMAL", places}}},
                   {"indices", accessor("SCALAR", corners, true)},
                   {"material", add("materials", Json::parse(material))}};
    return add("meshes", {{"primitives", {one}}});
}

int GltfBuilder::quad(const std::array<dvec3, 4>& corners, const std::string& material) {
    const dvec3 normal = normalize(cross(corners[1] - corners[0], corners[3] - corners[0]));
    std::vector<double> points, normals;
    for (const dvec3 corner : corners) {
        points.insert(points.end(), {corner.x, corner.y, corner.z});
        normals.insert(normals.end(), {normal.x, normal.y, normal.z});
    }
    const Json one{{"attributes",
                    {{"POSITION", accessor("VEC3", points)},
                     {"NORMAL", accessor("VEC3", normals)},
                     {"TEXCOORD_0", accessor("VEC2", {0, 1, 1, 1, 1, 0, 0, 0})}}},
                   {"indices", accessor("SCALAR", {0, 1, 2, 0, 2, 3}, true)},
                   {"material", add("materials", Json::parse(material))}};
    return add("meshes", {{"primitives", {one}}});
}

std::string GltfBuilder::text() const {
    Json all = file;
    if (!all.contains("nodes"))
        for (std::size_t mesh = 0; mesh < file["meshes"].size(); ++mesh)
            all["nodes"].push_back({{"mesh", mesh}});
    std::set<int> roots;
    while (roots.size() < all["nodes"].size())
        roots.insert(static_cast<int>(roots.size()));
    for (const Json& node : all["nodes"])
        for (const Json& child : node.value("children", Json::array()))
            roots.erase(child.get<int>());
    all["scenes"] = {{{"nodes", roots}}};
    all["buffers"] = {{{"byteLength", buffer_.size()}, {"uri", "data:;base64," + base64(buffer_)}}};
    return all.dump();
}

std::string hdr_of(const std::function<dvec3(dvec2)>& light) {
    constexpr ivec2 size{64, 32};
    std::string bytes = fmt::format("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {} +X {}\n", size.y, size.x);
    for (int y = 0; y < size.y; ++y)
        for (int x = 0; x < size.x; ++x) {
            const dvec3 value = light((dvec2(x, y) + 0.5) / dvec2(size));
            int exponent = 0;
            std::frexp(std::max({value.r, value.g, value.b}), &exponent);
            bytes += bytes_of(glm::u8vec4(value * std::ldexp(256.0, -exponent), exponent + 128));
        }
    return bytes;
}

} // namespace frusta::test
