#include "base/strings.h"
#include "convert/writers.h"
#include "formats/images/image_writer.h"
#include "viewing/transform.h"

#include <glm/gtc/color_space.hpp>
#include <map>
#include <set>
#include <utility>

namespace frusta {
namespace {

/// It stays on its line, and neither starts a comment nor continues the line.
std::string obj_name(const std::string& name, const char* otherwise) {
    std::string own(trimmed(printable(name)));
    std::ranges::replace_if(
        own, [](char c) { return c == '#' || c == '\\'; }, '_');
    return own.empty() ? otherwise : own;
}

/// MTL reads a map of metal or of roughness as grey, where glTF packs them into blue and green.
Image channel_as_grey(Image image, int channel) {
    for (Rgba8& pixel : image.pixels)
        pixel = {glm::u8vec3(pixel[channel]), 255};
    return image;
}

/// It gives the materials' names.
std::map<Index, std::string> write_mtl(const Target& target) {
    static constexpr auto keywords = std::to_array<Named<Map>>({{Map::colour, "map_Kd"},
                                                                {Map::opacity, "map_d"},
                                                                {Map::emission, "map_Ke"},
                                                                {Map::normal, "norm"},
                                                                {Map::roughness, "map_Pr"},
                                                                {Map::metal, "map_Pm"}});
    const Model& model = target.model;
    Spool out(target.side_file(target.plain_stem() + ".mtl"), target.progress);
    std::map<Index, std::string> names;
    std::set<std::string> taken;
    std::map<std::pair<int, int>, std::string> images;
    for (const Index number : materials_in_use(model)) {
        const Material& material = model.materials[number];
        std::string& name = names[number] = with_replaced(obj_name(material.name, "material"), " ", "_");
        while (!taken.insert(name).second)
            name += '_' + std::to_string(number);
        const vec3 colour = material.linear ? convertLinearToSRGB(vec3(material.colour)) : vec3(material.colour),
                   glow = material.linear ? convertLinearToSRGB(material.emission) : material.emission;
        out.print("newmtl {}\nKd {} {} {}\nKe {} {} {}\nd {}\n", name, colour.r, colour.g, colour.b, glow.r, glow.g,
                  glow.b, material.opacity == Opacity::opaque ? 1 : material.colour.a);
        if (material.physical) out.print("Pr {}\nPm {}\n", material.roughness, material.metal);
        if (material.finish.transmission > 0 || material.finish.coat > 0 || material.finish.sheen != vec3(0))
            target.say("not kept in OBJ: transmission, clearcoat and sheen");
        for (const auto& [map, title] : map_names) {
            const TextureUse& use = material.map(map);
            const auto keyword = std::ranges::find(keywords, map, &Named<Map>::value);
            if (use.image < 0) continue;
            if (keyword == keywords.end()) {
                target.say(fmt::format("not kept in OBJ: maps of {}", title));
                continue;
            }
            const int channel = map == Map::roughness ? 1 : map == Map::metal ? 2 : -1;
            const auto [image, fresh] = images.try_emplace(
                {use.image, channel}, fmt::format("{}-{}.png", target.plain_stem(), images.size() + 1));
            if (fresh)
                target.side_file(image->second)
                    .write(
                        png_bytes(channel < 0 ? image_of(model, use) : channel_as_grey(image_of(model, use), channel)));
            out.print("{} {}{}\n", keyword->name, use.wrap[0] == Wrap::clamp ? "-clamp on " : "", image->second);
        }
    }
    out.flush();
    return names;
}

class ObjWriter {
public:
    explicit ObjWriter(const Target& target) : model_(target.model), out_(target.file, target.progress) {
        out_.print("# Written by Frusta{}\n", model_.unit.empty() ? "" : ", in " + obj_name(model_.unit, ""));
        if (std::ranges::any_of(materials_in_use(model_), [&](Index i) { return model_.materials[i].from_file; })) {
            materials_ = write_mtl(target);
            out_.print("mtllib {}.mtl\n", target.plain_stem());
        }
        Index part = no_index;
        for (const Placement& placement : model_.placements) {
            if (std::exchange(part, placement.part) != placement.part)
                out_.print("o {}\n", obj_name(model_.parts[part].name, "part"));
            add(placement, model_.mesh_of(placement));
        }
        out_.flush();
    }

private:
    void add(const Placement& placement, const Mesh& mesh) {
        const JoinedVertices joined(
            mesh, [&](Index a, Index b) { return mesh.colours.empty() || mesh.colours[a] == mesh.colours[b]; });
        for (const Index vertex : joined.kept) {
            const dvec3 p = placement.placed(mesh.positions[vertex]);
            out_.print("v {} {} {}", p.x, p.y, p.z);
            if (const vec4 c = mesh.colours.empty() ? vec4(-1) : vec4(mesh.colours[vertex]) / 255.0F; c.r >= 0)
                out_.print(" {:.4} {:.4} {:.4}", c.r, c.g, c.b);
            out_.print("\n");
        }
        const bool has_normals = !mesh.normals.empty() && !mesh.triangles.empty();
        const dmat3 for_normals = normal_matrix(placement.matrix);
        for (Index vertex = 0; has_normals && vertex < mesh.positions.size(); ++vertex) {
            const vec3 n = placed_normal(mesh, vertex, for_normals);
            out_.print("vn {} {} {}\n", n.x, n.y, n.z);
        }
        // A vertex's place in the texture depends on the material, whose transform is applied.
        std::vector<std::pair<Index, std::size_t>> places(mesh.texcoords.size(), {no_index, 0});
        for_each_kind(mesh, [&](const auto& elements) {
            const int count = elements.corners;
            for_each_element(elements, [&](std::size_t, const Index* corners, Index material) {
                if (!materials_.empty() && std::exchange(material_, material) != material)
                    out_.print("usemtl {}\n", materials_[material]);
                const bool textured = count == 3 && !places.empty();
                for (int k = 0; textured && k < count; ++k) {
                    if (places[corners[k]].first == material) continue;
                    places[corners[k]] = {material, ++places_};
                    const vec2 place = place_in(model_.materials[material].map(Map::colour), mesh, corners[k]);
                    out_.print("vt {} {}\n", place.x, place.y);
                }
                const bool lit = has_normals && count == 3 &&
                                 std::all_of(corners, corners + 3, [&](Index i) { return mesh.normals[i] != vec3(0); });
                out_.print("{}", " plf"[count]);
                for (int k = 0; k < count; ++k) {
                    out_.print(" {}", vertices_ + joined.number_of[corners[k]] + 1);
                    if (textured) out_.print("/{}", places[corners[k]].second);
                    if (lit) out_.print("{}{}", textured ? "/" : "//", normals_ + corners[k] + 1);
                }
                out_.print("\n");
            });
        });
        vertices_ += joined.kept.size();
        normals_ += has_normals ? mesh.positions.size() : 0;
    }

    const Model& model_;
    Spool out_;
    std::map<Index, std::string> materials_;
    Index material_ = no_index;
    std::size_t vertices_ = 0, normals_ = 0, places_ = 0; ///< written so far
};

} // namespace

void write_obj(const Target& target) {
    const ObjWriter written(target);
}

} // namespace frusta
