#include "analysis/topology/topology.h"
#include "base/strings.h"
#include "convert/zip_writer.h"
#include "formats/images/image_writer.h"

#include <bit>
#include <map>

namespace frusta {
namespace {

constexpr const char* xml_declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
constexpr const char* microsoft_3d = "http://schemas.microsoft.com/3dmanufacturing/";
constexpr const char* open_packaging = "http://schemas.openxmlformats.org/package/2006/";

std::string colour_in_3mf(Rgba8 colour) {
    return fmt::format("#{:02X}{:02X}{:02X}{:02X}", colour.r, colour.g, colour.b, colour.a);
}

/// A mesh, or the patches that are closed only together, as the placements of an object.
struct PrintObject {
    std::vector<const Placement*> members, items;
};

std::vector<PrintObject> objects_of(const Target& target) {
    const Model& model = target.model;
    std::map<Index, PrintObject> by_mesh;
    for (const Placement& placement : model.placements)
        if (!model.mesh_of(placement).triangles.empty()) by_mesh[placement.mesh].items.push_back(&placement);
    std::vector<PrintObject> objects;
    PrintObject patches;
    for (auto& [mesh, object] : by_mesh) {
        object.members = {object.items[0]};
        const Mesh& own = model.meshes[mesh];
        if (object.items[0]->matrix == dmat4(1) && object.items.size() == 1 &&
            std::ranges::count(find_neighbours(own.positions, own.triangles), no_index) > 0)
            patches.members.push_back(object.items[0]);
        else
            objects.push_back(object);
    }
    if (patches.members.size() > 1)
        target.say(counted(patches.members.size(), "part") +
                   " that are not closed on their own are written as one object");
    if (!patches.members.empty()) objects.push_back({patches.members, {patches.members[0]}});
    return objects;
}

class ThreeMfWriter {
public:
    ThreeMfWriter(const Target& target, Spool& out) : target_(target), model_(target.model), out_(out) {}

    /// It gives the images that it names, each with its resource's ID.
    std::map<int, int> write() {
        static const std::map<std::string, const char*> units{{"µm", "micron"},     {"mm", "millimeter"},
                                                              {"cm", "centimeter"}, {"m", "meter"},
                                                              {"in", "inch"},       {"ft", "foot"}};
        if (!units.contains(model_.unit)) target_.say("3MF needs a unit, so the model is said to be in mm");
        out_.print(
            "{0}<model unit=\"{1}\" xml:lang=\"en-US\" xmlns=\"{2}core/2015/02\" xmlns:m=\"{2}material/2015/02\">\n"
            "<metadata name=\"Application\">Frusta</metadata>\n<resources>\n",
            xml_declaration, units.at(units.contains(model_.unit) ? model_.unit : "mm"), microsoft_3d);
        write_materials();
        std::vector<std::pair<int, const Placement*>> items;
        for (const PrintObject& object : objects_of(target_)) {
            const int id = write_object(object);
            for (const Placement* item : object.items)
                items.emplace_back(id, item);
        }
        std::ranges::sort(items, {}, [](const auto& item) { return item.second; });
        out_.print("</resources>\n<build>\n");
        for (const auto& [id, placement] : items) {
            out_.print("<item objectid=\"{}\" partnumber=\"{}\" transform=\"", id,
                       as_markup_text(model_.parts[placement->part].name));
            for (int i = 0; i < 12; ++i)
                out_.print("{}{}", placement->matrix[i / 3][i % 3], i < 11 ? " " : "\"/>\n");
        }
        out_.print("</build>\n</model>\n");
        return images_;
    }

private:
    static constexpr int base_id = 1;
    using Paint = std::array<Index, 4>; ///< a resource, and an entry of it for each corner

    void write_materials() {
        const std::vector<Index> used = materials_in_use(model_);
        painted_ = std::ranges::any_of(used, [&](Index i) { return model_.materials[i].from_file; }) ||
                   std::ranges::any_of(model_.placements,
                                       [&](const Placement& each) { return !model_.mesh_of(each).colours.empty(); });
        if (!painted_) return;
        out_.print("<basematerials id=\"{}\">\n", base_id);
        for (const Index i : used) {
            bases_.emplace(i, static_cast<Index>(bases_.size()));
            out_.print("<base name=\"{}\" displaycolor=\"{}\"/>\n", as_markup_text(model_.materials[i].name),
                       colour_in_3mf(plain_colour(model_.materials[i])));
        }
        out_.print("</basematerials>\n");
        for (const Index i : used) {
            const TextureUse& use = model_.materials[i].map(Map::colour);
            if (use.image < 0 || !images_.try_emplace(use.image, last_id_ + 1).second) continue;
            const auto style = [&](int axis) {
                return use.wrap[axis] == Wrap::repeat ? "wrap" : use.wrap[axis] == Wrap::mirror ? "mirror" : "clamp";
            };
            out_.print("<m:texture2d id=\"{0}\" path=\"/3D/Textures/{0}.png\" contenttype=\"image/png\" "
                       "tilestyleu=\"{1}\" tilestylev=\"{2}\"/>\n",
                       ++last_id_, style(0), style(1));
        }
    }

    /// Writes the groups of colours and of places in textures that a mesh needs, and gives each triangle's paint.
    std::vector<Paint> write_paints(const Mesh& mesh) {
        std::vector<Paint> paints(mesh.triangles.size());
        std::map<Index, std::vector<Index>> by_material;
        for_each_element(mesh.triangles, [&](std::size_t i, const Index*, Index material) {
            by_material[material].push_back(static_cast<Index>(i));
        });
        for (const auto& [number, triangles] : by_material) {
            const Material& material = model_.materials[number];
            const TextureUse& use = material.map(Map::colour);
            const bool textured = use.image >= 0 && !mesh.texcoords.empty(), own = textured || !mesh.colours.empty();
            if (textured && (!mesh.colours.empty() || vec3(material.colour) != vec3(1)))
                target_.say("not kept in 3MF: the colours that tint a texture");
            if (textured) out_.print("<m:texture2dgroup id=\"{}\" texid=\"{}\">\n", ++last_id_, images_.at(use.image));
            if (own && !textured) out_.print("<m:colorgroup id=\"{}\">\n", ++last_id_);
            std::map<Index, Index> entries; // by vertex, or by colour
            for (const Index i : triangles) {
                paints[i] = {static_cast<Index>(own ? last_id_ : base_id), bases_[number], bases_[number],
                             bases_[number]};
                for (int k = 0; own && k < 3; ++k) {
                    const Index vertex = mesh.triangles.indices[3 * std::size_t{i} + k];
                    const auto [entry, fresh] =
                        entries.try_emplace(textured ? vertex : std::bit_cast<Index>(mesh.colours[vertex]),
                                            static_cast<Index>(entries.size()));
                    paints[i][k + 1] = entry->second;
                    if (fresh && textured)
                        out_.print("<m:tex2coord u=\"{}\" v=\"{}\"/>\n", place_in(use, mesh, vertex).x,
                                   place_in(use, mesh, vertex).y);
                    if (fresh && !textured)
                        out_.print("<m:color color=\"{}\"/>\n",
                                   colour_in_3mf(plain_colour(material, mesh.colours[vertex])));
                }
            }
            if (own) out_.print("</m:{}>\n", textured ? "texture2dgroup" : "colorgroup");
        }
        return paints;
    }

    int write_object(const PrintObject& object) {
        Mesh all;
        std::vector<Paint> paints;
        for (const Placement* member : object.members) {
            const Mesh& mesh = model_.mesh_of(*member);
            for (const Index vertex : mesh.triangles.indices)
                all.triangles.indices.push_back(vertex + static_cast<Index>(all.positions.size()));
            all.positions.insert(all.positions.end(), mesh.positions.begin(), mesh.positions.end());
            if (painted_) std::ranges::copy(write_paints(mesh), std::back_inserter(paints));
        }
        const JoinedVertices joined(all);
        out_.print("<object id=\"{}\" type=\"model\" name=\"{}\"", ++last_id_,
                   as_markup_text(model_.parts[object.members[0]->part].name));
        if (painted_) out_.print(" pid=\"{}\" pindex=\"{}\"", paints[0][0], paints[0][1]);
        out_.print(">\n<mesh>\n<vertices>\n");
        for (const Index vertex : joined.kept)
            out_.print("<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>\n", all.positions[vertex].x, all.positions[vertex].y,
                       all.positions[vertex].z);
        out_.print("</vertices>\n<triangles>\n");
        for (std::size_t i = 0; i < all.triangles.size(); ++i) {
            const auto corner = [&](int k) { return joined.number_of[all.triangles.indices[3 * i + k]]; };
            if (corner(0) == corner(1) || corner(1) == corner(2) || corner(2) == corner(0)) {
                target_.say("not kept in 3MF: triangles with two corners at one place");
                continue;
            }
            out_.print("<triangle v1=\"{}\" v2=\"{}\" v3=\"{}\"", corner(0), corner(1), corner(2));
            if (painted_ && (paints[i][0] != base_id || paints[i] != paints[0]))
                out_.print(" pid=\"{}\" p1=\"{}\" p2=\"{}\" p3=\"{}\"", paints[i][0], paints[i][1], paints[i][2],
                           paints[i][3]);
            out_.print("/>\n");
        }
        out_.print("</triangles>\n</mesh>\n</object>\n");
        return last_id_;
    }

    const Target& target_;
    const Model& model_;
    Spool& out_;
    bool painted_ = false;
    int last_id_ = base_id;
    std::map<Index, Index> bases_;
    std::map<int, int> images_;
};

void add_relationships(ZipWriter& zip, const std::string& name, const char* kind,
                       const std::vector<std::string>& targets) {
    zip.add(name, [&](Spool& out) {
        out.print("{}<Relationships xmlns=\"{}relationships\">\n", xml_declaration, open_packaging);
        for (const std::string& each : targets)
            out.print("<Relationship Id=\"rel{}\" Target=\"/{}\" Type=\"{}2013/01/{}\"/>\n", &each - targets.data(),
                      each, microsoft_3d, kind);
        out.print("</Relationships>\n");
    });
}

} // namespace

void write_three_mf(const Target& target) {
    ZipWriter zip(target.file, target.progress);
    zip.add("[Content_Types].xml", [](Spool& out) {
        out.print(
            "{}<Types xmlns=\"{}content-types\">\n"
            "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>\n"
            "<Default Extension=\"model\" ContentType=\"application/vnd.ms-package.3dmanufacturing-3dmodel+xml\"/>\n"
            "<Default Extension=\"png\" ContentType=\"image/png\"/>\n</Types>\n",
            xml_declaration, open_packaging);
    });
    add_relationships(zip, "_rels/.rels", "3dmodel", {"3D/3dmodel.model"});
    std::map<int, int> images;
    zip.add("3D/3dmodel.model", [&](Spool& out) { images = ThreeMfWriter(target, out).write(); });
    std::vector<std::string> textures;
    for (const auto& each : images)
        zip.add(textures.emplace_back(fmt::format("3D/Textures/{}.png", each.second)),
                [&](Spool& out) { out.put_bytes(png_bytes(image_of(target.model, {each.first}))); });
    if (!textures.empty()) add_relationships(zip, "3D/_rels/3dmodel.model.rels", "3dtexture", textures);
    zip.finish();
}

} // namespace frusta
