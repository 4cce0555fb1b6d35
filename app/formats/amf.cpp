#include "base/strings.h"
#include "formats/common/unfold.h"
#include "formats/common/units.h"
#include "formats/readers.h"
#include "formats/text/text.h"
#include "formats/text/xml.h"
#include "formats/three_mf/slicer.h"

#include <fmt/format.h>

#include <set>
#include <unordered_map>

/// The Additive Manufacturing File format, ISO/ASTM 52915. An object is vertices and closed volumes over them, and a
/// constellation places objects and other constellations.
namespace frusta {
namespace {

using Colour = std::optional<Rgba8>;

struct Vertex {
    dvec3 position{0};
    vec3 normal{0};
    Colour colour;
};

struct Triangle {
    std::array<Index, 3> corners{};
    Colour colour;
};

struct Volume {
    std::string name, material, left_out_as;
    Colour colour;
    std::vector<Triangle> triangles;
};

struct Instance {
    std::string id;
    std::size_t line;
    dvec3 move{0}, angles{0}, scale{1};
};

/// An object, a constellation or a material.
struct Entry {
    std::string id, name;
    Colour colour;
    std::vector<Vertex> vertices;
    std::vector<Volume> volumes;
    std::vector<Instance> instances;
};

class AmfReader {
public:
    explicit AmfReader(const Source& source) : source_(source), xml_(source.path) {
        xml_.on_start = [this](std::string_view name) { return start(name, xml_.parent()); };
        xml_.on_end = [this](std::string_view name) { end(name, xml_.parent()); };
    }

    Model run() {
        xml_.read(source_.text);
        std::map<std::string, Index> by_id;
        for (const Entry& entry : placeable_)
            by_id.try_emplace(entry.id, static_cast<Index>(&entry - placeable_.data()));
        prototypes_.resize(placeable_.size());
        std::set<Index> placed;
        for (Index i = 0; i < placeable_.size(); ++i) {
            add_volumes(placeable_[i], i);
            for (const Instance& instance : placeable_[i].instances) {
                const auto found = by_id.find(instance.id);
                if (found == by_id.end())
                    throw line_error(source_.path, instance.line, "there is no object " + excerpt(instance.id));
                prototypes_[i].children.push_back({found->second, matrix_of(instance)});
                if (found->second != i) placed.insert(found->second);
            }
        }
        std::vector<Prototype::Use> roots;
        for (Index i = 0; i < placeable_.size(); ++i)
            if (!placed.contains(i)) roots.push_back({i});
        three_mf::warn_of_left_out(left_out_, model_);
        unfold(prototypes_, roots, source_.path, source_.budget, model_);
        return std::move(model_);
    }

private:
    bool start(std::string_view name, std::string_view parent) {
        static const std::set<std::pair<std::string_view, std::string_view>> grammar{
            {"", "amf"},          {"amf", "object"},      {"amf", "constellation"},
            {"amf", "material"},  {"object", "mesh"},     {"mesh", "vertices"},
            {"mesh", "volume"},   {"vertices", "vertex"}, {"vertex", "coordinates"},
            {"vertex", "normal"}, {"volume", "triangle"}, {"constellation", "instance"}};
        if (name == "texmap" || name == "map") model_.warn("AMF textures are not shown");
        if (name == "edge" || name == "normal") model_.warn("curved triangles are shown flat");
        if (name == "composite") model_.warn("the colours of composite materials are not shown");
        if (name == "metadata") type_ = lower_case(xml_.text_of(xml_.attribute("type")));
        if (name == "color") colour_ = dvec3(0);
        if (!grammar.contains({parent, name}))
            return !parent.empty() && !std::ranges::count(grammar, name, [](auto rule) { return rule.second; });
        source_.budget.spend(100);
        if (name == "amf") {
            const char* unit = xml_.attribute("unit");
            model_.unit = unit_name(metres_in(unit != nullptr ? unit : "mm").value_or(0));
        }
        if (parent == "amf")
            entry_ =
                &(name == "material" ? materials_ : placeable_).emplace_back(Entry{xml_.text_of(xml_.attribute("id"))});
        if (name == "vertex") entry_->vertices.emplace_back();
        if (name == "volume") entry_->volumes.push_back({.material = xml_.text_of(xml_.attribute("materialid"))});
        if (name == "triangle") entry_->volumes.back().triangles.push_back({{no_index, no_index, no_index}});
        if (name == "instance") entry_->instances.push_back({xml_.text_of(xml_.attribute("objectid")), xml_.line()});
        return true;
    }

    [[nodiscard]] double number(std::string_view name) const {
        const auto value = parse_number(xml_.text());
        if (!value || !std::isfinite(*value))
            throw xml_.error(fmt::format("expected a finite number in <{}>, found {}", name, excerpt(xml_.text())));
        return *value;
    }

    void end(std::string_view name, std::string_view parent) {
        const int axis = name.empty() ? -1 : name.back() - 'x';
        const bool has_axis = axis >= 0 && axis < 3;
        if (parent == "coordinates" && has_axis) entry_->vertices.back().position[axis] = number(name);
        if (parent == "normal" && has_axis)
            entry_->vertices.back().normal[axis] = finite_or_zero(dvec2(number(name))).x;
        if (parent == "triangle" && (name == "v1" || name == "v2" || name == "v3")) {
            const double index = number(name);
            if (!(index >= 0 && index < static_cast<double>(entry_->vertices.size())))
                throw xml_.error(fmt::format("vertex index {} is out of range: there are {}, numbered from 0", index,
                                             entry_->vertices.size()));
            entry_->volumes.back().triangles.back().corners[name[1] - '1'] = static_cast<Index>(index);
        }
        if (name == "triangle" && std::ranges::count(entry_->volumes.back().triangles.back().corners, no_index) > 0)
            throw xml_.error("a triangle needs <v1>, <v2> and <v3>");
        if (parent == "instance" && has_axis) {
            Instance& instance = entry_->instances.back();
            if (name.starts_with("delta")) instance.move[axis] = number(name);
            if (name.size() == 2 && name[0] == 'r') instance.angles[axis] = number(name);
            if (name.starts_with("scale") || name.starts_with("mirror"))
                instance.scale[axis] *= number(name); // Slic3r's
        }
        if (parent == "color" && (name == "r" || name == "g" || name == "b")) {
            const auto value = parse_number(xml_.text());
            if (!value) model_.warn("colours that are formulas are not worked out; grey is used");
            colour_[name == "r" ? 0 : name == "g" ? 1 : 2] = value && std::isfinite(*value) ? *value : 0.75;
        }
        if (name == "color") end_colour(parent);
        if (name == "metadata") end_metadata(parent);
    }

    /// Writers disagree on whether alpha 1 is opaque or clear, so it is passed over.
    void end_colour(std::string_view owner) {
        const Rgba8 colour = to_rgba8({colour_, 1});
        if (owner == "object" || owner == "material") entry_->colour = colour;
        if (owner == "vertex") entry_->vertices.back().colour = colour;
        if (owner == "volume") entry_->volumes.back().colour = colour;
        if (owner == "triangle") entry_->volumes.back().triangles.back().colour = colour;
    }

    void end_metadata(std::string_view owner) {
        if (type_ == "slic3rpe_amf_version") radians_ = true;
        if (type_ == "name" && (owner == "object" || owner == "material" || owner == "constellation"))
            entry_->name = xml_.text();
        if (owner != "volume") return;
        Volume& volume = entry_->volumes.back();
        if (type_ == "name") volume.name = xml_.text();
        if (type_ == "slic3r.volume_type") volume.left_out_as = three_mf::left_out_as(xml_.text());
        if (type_ == "slic3r.modifier" && xml_.text() == "1" && volume.left_out_as.empty())
            volume.left_out_as = "modifier";
    }

    [[nodiscard]] dmat4 matrix_of(const Instance& instance) const {
        dmat4 matrix = translation(instance.move);
        for (const int axis : {2, 1, 0})
            matrix =
                rotate(matrix, radians_ ? instance.angles[axis] : glm::radians(instance.angles[axis]), unit_axis(axis));
        return matrix * scaling(instance.scale);
    }

    /// A colour goes by the first of these that has one: the triangle, the vertex, the volume, the object, the
    /// material.
    Mesh mesh_of(const Entry& object, const Volume& volume) {
        const auto material = std::ranges::find(materials_, volume.material, &Entry::id);
        const bool named = material != materials_.end();
        const Colour overall = volume.colour             ? volume.colour
                               : object.colour || !named ? object.colour
                                                         : material->colour;
        const Rgba8 plain = overall.value_or(to_rgba8(Material().colour));
        PolygonMesh polygons{.missing_colour = plain};
        std::unordered_map<Index, Index> renumbered;
        for (const Triangle& triangle : volume.triangles)
            for (const Index corner : triangle.corners) {
                const Vertex& vertex = object.vertices[corner];
                const auto [known, fresh] = renumbered.try_emplace(corner, static_cast<Index>(renumbered.size()));
                if (fresh) polygons.mesh.positions.push_back(vertex.position);
                if (fresh) polygons.mesh.normals.push_back(vertex.normal);
                if (const Colour own = triangle.colour ? triangle.colour : vertex.colour) {
                    polygons.colours.choose(polygons.corners.size(),
                                            static_cast<Index>(polygons.colours.values.size()));
                    polygons.colours.values.push_back(*own);
                }
                polygons.corners.push_back(known->second);
            }
        if (!named && !overall) return finish_mesh(std::move(polygons));
        const Material wanted{.name = !named                   ? "colour"
                                      : material->name.empty() ? "material " + material->id
                                                               : material->name,
                              .colour = polygons.colours.values.empty() ? vec4(plain) / 255.0F : vec4(1)};
        const auto same = std::ranges::find_if(model_.materials, [&](const Material& other) {
            return other.name == wanted.name && other.colour == wanted.colour;
        });
        polygons.face_runs = {{0, 0, static_cast<Index>(same - model_.materials.begin())}};
        if (same == model_.materials.end()) model_.materials.push_back(wanted);
        return finish_mesh(std::move(polygons));
    }

    /// Volumes are solids of their own, even where they share a wall.
    void add_volumes(const Entry& entry, Index prototype) {
        prototypes_[prototype].node.name =
            !entry.name.empty() ? entry.name : (entry.instances.empty() ? "object " : "constellation ") + entry.id;
        for (const Volume& volume : entry.volumes) {
            const std::string name =
                volume.name.empty() ? fmt::format("volume {}", &volume - entry.volumes.data() + 1) : volume.name;
            if (!volume.left_out_as.empty()) {
                left_out_.emplace_back(volume.left_out_as, name);
                continue;
            }
            prototypes_[prototype].children.push_back({static_cast<Index>(prototypes_.size())});
            prototypes_.push_back(
                {{.name = name,
                  .mesh = static_cast<Index>(model_.meshes.size()),
                  .listing = entry.volumes.size() > 1 ? Listing::if_it_shows_something : Listing::never,
                  .apart = true}});
            model_.meshes.push_back(mesh_of(entry, volume));
        }
    }

    const Source& source_;
    XmlReader xml_;
    Model model_{.up_axis = UpAxis::z};
    std::vector<Entry> placeable_, materials_;
    Entry* entry_ = nullptr;
    std::string type_;
    dvec3 colour_{0};
    bool radians_ = false; ///< PrusaSlicer's angles are, against the standard
    std::vector<Prototype> prototypes_;
    std::vector<std::pair<std::string, std::string>> left_out_;
};

} // namespace

Model read_amf(const Source& source) {
    return AmfReader(source).run();
}

} // namespace frusta
