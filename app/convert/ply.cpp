#include "base/strings.h"
#include "convert/writers.h"
#include "formats/images/image_writer.h"
#include "mesh/model_fields.h"
#include "viewing/transform.h"

#include <map>
#include <set>

namespace frusta {
namespace {

/// A property that holds a field.
struct PlyColumn {
    std::string name;
    FieldOn on;
    NumberType type;
    std::vector<FieldShare> shares;
};

/// A field keeps its type where every mesh stores it alike, and PLY has that type.
std::vector<PlyColumn> columns_of(const Target& target) {
    std::set<std::string> taken{
        "x", "y", "z", "nx", "ny", "nz", "s", "t", "u", "v", "red", "green", "blue", "alpha", "vertex_indices"};
    std::vector<PlyColumn> columns;
    for (const auto& [name, on, range] : summarize_fields(target.model)) {
        PlyColumn& column =
            columns.emplace_back(PlyColumn{printable(name), on, NumberType::float64, shares_of(target.model, name)});
        std::ranges::replace(column.name, ' ', '_');
        while (column.name.empty() || !taken.insert(column.name).second)
            column.name.insert(0, "scalar_");
        if (column.name != name) target.say(fmt::format("the field {} is written as {}", excerpt(name), column.name));
        const Field* first = column.shares[target.model.placements[0].mesh].field;
        const bool alike = std::ranges::all_of(target.model.placements, [&](const Placement& placement) {
            const Field* own = column.shares[placement.mesh].field;
            return first != nullptr && own != nullptr && own->type == first->type && own->scale == 1 &&
                   own->offset == 0 && std::isnan(own->no_data);
        });
        if (alike && size_of(first->type) < 8) column.type = first->type;
    }
    return columns;
}

class PlyWriter {
public:
    explicit PlyWriter(const Target& target)
        : target_(target), model_(target.model), out_(target.file, target.progress), columns_(columns_of(target)) {
        survey();
        write_header();
        for (const Placement& placement : model_.placements)
            write_vertices(placement);
        for (const bool faces : {true, false}) {
            Index first = 0;
            for (const Placement& placement : model_.placements) {
                const Mesh& mesh = model_.mesh_of(placement);
                const JoinedVertices& joined = joined_.at(placement.mesh);
                const auto put_corners = [&](const Index* corners, int count) {
                    for (int k = 0; k < count; ++k)
                        out_.put(first + joined.number_of[corners[k]]);
                };
                if (faces)
                    for_each_element(mesh.triangles, [&](std::size_t i, const Index* corners, Index material) {
                        out_.put(std::uint8_t{3});
                        put_corners(corners, 3);
                        if (face_colours_) out_.put(plain_colour(model_.materials[material]));
                        put_fields(FieldOn::face, placement.mesh, static_cast<Index>(i));
                    });
                else
                    for_each_element(mesh.lines,
                                     [&](std::size_t, const Index* corners, Index) { put_corners(corners, 2); });
                first += static_cast<Index>(joined.kept.size());
            }
        }
        out_.flush();
    }

private:
    /// Finds which properties are needed, and which vertices can be one.
    void survey() {
        std::set<int> images;
        bool painted = false;
        for (const Index used : materials_in_use(model_)) {
            const Material& material = model_.materials[used];
            images.insert(material.map(Map::colour).image);
            painted = painted || material.from_file;
            if (material.map(Map::colour).image >= 0) texture_ = &material.map(Map::colour);
        }
        if (texture_ != nullptr && images.size() > 1) {
            texture_ = nullptr;
            target_.say("not kept in PLY: textures, unless one covers the whole model");
        }
        for (const Placement& placement : model_.placements) {
            const Mesh& mesh = model_.mesh_of(placement);
            vertex_colours_ = vertex_colours_ || !mesh.colours.empty() || (painted && mesh.triangles.empty());
            normals_ = normals_ || (!mesh.points.empty() && !mesh.normals.empty());
            doubles_ = doubles_ ||
                       std::ranges::any_of(mesh.positions, [&](dvec3 p) { return !fits_floats(placement.placed(p)); });
        }
        face_colours_ = painted && !vertex_colours_ && texture_ == nullptr;
        for (const Placement& placement : model_.placements) {
            const Mesh& mesh = model_.mesh_of(placement);
            const auto alike = [&](Index a, Index b) {
                const auto same = [&](const PlyColumn& column) {
                    const FieldShare& share = column.shares[placement.mesh];
                    return column.on == FieldOn::face || share[a] == share[b] ||
                           (std::isnan(share[a]) && std::isnan(share[b]));
                };
                return mesh.points.empty() && (mesh.colours.empty() || mesh.colours[a] == mesh.colours[b]) &&
                       (texture_ == nullptr || place_in(*texture_, mesh, a) == place_in(*texture_, mesh, b)) &&
                       std::ranges::all_of(columns_, same);
            };
            vertices_ += joined_.try_emplace(placement.mesh, mesh, alike).first->second.kept.size();
        }
    }

    static bool fits_floats(dvec3 point) {
        return std::ranges::all_of(std::array{point.x, point.y, point.z},
                                   [](double x) { return x == static_cast<float>(x); });
    }

    void write_header() {
        static constexpr auto types = std::to_array<Named<NumberType>>({{NumberType::int8, "char"},
                                                                        {NumberType::uint8, "uchar"},
                                                                        {NumberType::int16, "short"},
                                                                        {NumberType::uint16, "ushort"},
                                                                        {NumberType::int32, "int"},
                                                                        {NumberType::uint32, "uint"},
                                                                        {NumberType::float32, "float"},
                                                                        {NumberType::float64, "double"}});
        const auto declare = [&](bool wanted, const char* type, std::string_view names) {
            for (const std::string_view name : wanted ? split(names, ' ') : std::vector<std::string_view>())
                out_.print("property {} {}\n", type, name);
        };
        const auto declare_fields = [&](FieldOn on) {
            for (const PlyColumn& column : columns_)
                declare(column.on == on, std::ranges::find(types, column.type, &Named<NumberType>::value)->name,
                        column.name);
        };
        out_.print("ply\nformat binary_little_endian 1.0\ncomment Written by Frusta{}\n",
                   model_.unit.empty() ? "" : ", in " + printable(model_.unit));
        if (texture_ != nullptr) {
            target_.side_file(target_.plain_stem() + ".png").write(png_bytes(image_of(model_, *texture_)));
            out_.print("comment TextureFile {}.png\n", target_.plain_stem());
        }
        out_.print("element vertex {}\n", vertices_);
        declare(true, doubles_ ? "double" : "float", "x y z");
        declare(normals_, "float", "nx ny nz");
        declare(texture_ != nullptr, "float", "s t");
        declare(vertex_colours_, "uchar", "red green blue alpha");
        declare_fields(FieldOn::vertex);
        if (model_.totals.triangles > 0) {
            out_.print("element face {}\nproperty list uchar int vertex_indices\n", model_.totals.triangles);
            declare(face_colours_, "uchar", "red green blue alpha");
            declare_fields(FieldOn::face);
        }
        if (model_.totals.lines > 0)
            out_.print("element edge {}\nproperty int vertex1\nproperty int vertex2\n", model_.totals.lines);
        out_.print("end_header\n");
    }

    void put_fields(FieldOn on, Index mesh, Index place) {
        for (const PlyColumn& column : columns_)
            if (column.on == on)
                with_type(column.type, [&]<class T>(T) { out_.put(static_cast<T>(column.shares[mesh][place])); });
    }

    void write_vertices(const Placement& placement) {
        const Mesh& mesh = model_.mesh_of(placement);
        std::vector<Index> materials(vertex_colours_ ? mesh.positions.size() : 0);
        for_each_kind(mesh, [&](const auto& elements) {
            for_each_element(elements, [&](std::size_t, const Index* corners, Index material) {
                for (int k = 0; k < elements.corners && vertex_colours_; ++k)
                    materials[corners[k]] = material;
            });
        });
        const dmat3 for_normals = normal_matrix(placement.matrix);
        for (const Index vertex : joined_.at(placement.mesh).kept) {
            const dvec3 position = placement.placed(mesh.positions[vertex]);
            doubles_ ? out_.put(position) : out_.put(vec3(position));
            if (normals_) out_.put(placed_normal(mesh, vertex, for_normals));
            if (texture_ != nullptr) out_.put(place_in(*texture_, mesh, vertex));
            if (vertex_colours_)
                out_.put(plain_colour(model_.materials[materials[vertex]],
                                      mesh.colours.empty() ? Rgba8(255) : mesh.colours[vertex]));
            put_fields(FieldOn::vertex, placement.mesh, vertex);
        }
    }

    const Target& target_;
    const Model& model_;
    Spool out_;
    std::vector<PlyColumn> columns_;
    std::map<Index, JoinedVertices> joined_; ///< by mesh
    std::size_t vertices_ = 0;
    const TextureUse* texture_ = nullptr;
    bool doubles_ = false, normals_ = false, vertex_colours_ = false, face_colours_ = false;
};

} // namespace

void write_ply(const Target& target) {
    const PlyWriter written(target);
}

} // namespace frusta
