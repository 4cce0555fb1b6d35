#include "base/strings.h"
#include "formats/common/unfold.h"
#include "formats/images/image_reader.h"
#include "formats/readers.h"
#include "formats/repair/materials.h"
#include "formats/store/gzip.h"
#include "formats/text/encoding.h"
#include "formats/vrml/geometry.h"

#include <fmt/format.h>

#include <set>

namespace frusta::vrml {
namespace {

dmat4 rotation_of(dvec4 axis_and_angle) {
    const dvec3 axis(axis_and_angle);
    return length(axis) > 0 ? rotate(dmat4(1), axis_and_angle.w, axis) : dmat4(1);
}

dmat4 matrix_of(const Element& transform) {
    const dvec4 no_turn(0, 0, 1, 0);
    const dvec3 center = transform.vector("center", dvec3(0));
    const dmat4 scale_axes = rotation_of(transform.vector("scaleOrientation", no_turn));
    return translation(transform.vector("translation", dvec3(0)) + center) *
           rotation_of(transform.vector("rotation", no_turn)) * scale_axes *
           scaling(transform.vector("scale", dvec3(1))) * transpose(scale_axes) * translation(-center);
}

/// Unlike a Transform's, these steps act on the coordinates from the translation outward.
glm::mat3x2 texture_matrix_of(const Element& transform) {
    const dvec3 center(transform.vector("center", dvec2(0)), 0);
    const dmat4 m = translation(-center) * scaling({transform.vector("scale", dvec2(1)), 1}) *
                    rotation_of({0, 0, 1, transform.number("rotation", 0)}) *
                    translation(center + dvec3(transform.vector("translation", dvec2(0)), 0));
    return glm::dmat3x2(dvec2(m[0]), dvec2(m[1]), dvec2(m[3]));
}

class SceneReader {
public:
    explicit SceneReader(const Source& source) : source_(source), textures_(model_, source) {}

    Model run() {
        // KiCad's models have z up, against the standard, and most say so in a comment.
        model_.up_axis =
            lower_case(source_.text.substr(0, 1024)).find("kicad") != std::string::npos ? UpAxis::z : UpAxis::y;
        const std::vector<Prototype::Use> roots{{prototype_of(top_of(source_.path, source_.text), 0)}};
        unfold(prototypes_, roots, source_.path, source_.budget, model_);
        return std::move(model_);
    }

private:
    const Element& top_of(const Path& path, std::string_view text) {
        File& file = files_[path.lexically_normal()];
        file.path = path;
        (trimmed(text.substr(0, 256)).starts_with('<') ? parse_x3d : parse)(file, text, source_, model_);
        return file.top;
    }

    const Element* inlined(const Element& element) {
        for (const std::string& url : element["url"].texts) {
            const auto path = source_.store.find(element.file->parent_path(), url);
            if (!path) continue;
            if (const auto known = files_.find(path->lexically_normal()); known != files_.end())
                return &known->second.top;
            const Bytes bytes = source_.store.read(*path);
            const Array<char> unpacked =
                is_gzip(bytes.view) ? gunzip({*path, bytes.view, {}, source_.progress, source_.store, source_.budget})
                                    : Array<char>();
            std::string storage;
            return &top_of(
                *path, decode_text(unpacked.empty() ? bytes.view : std::string_view(unpacked.data(), unpacked.size()),
                                   storage));
        }
        for (const std::string& url : element["url"].texts)
            model_.warn(fmt::format("the inlined file {} was not found; put it beside the model", name_in_utf8(url)));
        return nullptr;
    }

    /// Of alternatives, the one that is shown.
    std::vector<const Element*> children_of(const Element& element) {
        static const std::set<std::string> groups{"Group",       "Transform",   "Anchor",  "Billboard", "Collision",
                                                  "StaticGroup", "CADAssembly", "CADPart", "CADLayer",  "CADFace"};
        static const std::set<std::string> unseen{
            "WorldInfo", "NavigationInfo", "Viewpoint", "Background",     "Fog",
            "Script",    "Sound",          "Shape",     "OrthoViewpoint", "ViewpointGroup"};
        const std::string& type = element.type;
        if (groups.contains(type)) return element[element["shape"].elements.empty() ? "children" : "shape"].elements;
        if (const Element* top = type == "Inline" ? inlined(element) : nullptr) return {top};
        const auto& choices =
            element[element["children"].elements.empty() ? (type == "LOD" ? "level" : "choice") : "children"].elements;
        const double choice = type == "LOD" ? 0 : type == "Switch" ? element.number("whichChoice", -1) : -1;
        if (choice >= 0 && choice < static_cast<double>(choices.size()))
            return {choices[static_cast<std::size_t>(choice)]};
        if (!unseen.contains(type) && type != "Inline" && type != "LOD" && type != "Switch" &&
            !type.ends_with("Light") && !type.ends_with("Sensor") && !type.ends_with("Interpolator"))
            warn_of_unread(element);
        return {};
    }

    void warn_of_unread(const Element& element) {
        model_.warn(fmt::format("{} nodes are not read, and are left out", excerpt(element.type)));
    }

    Index prototype_of(const Element& element, int depth) {
        const auto [known, fresh] = known_.try_emplace(&element, static_cast<Index>(prototypes_.size()));
        const Index index = known->second;
        if (!fresh) return index;
        if (depth > deepest_nesting)
            throw too_large(source_.path,
                            fmt::format("its nodes nest deeper than the limit of {}", grouped(deepest_nesting)));
        Node node{.name = element.name,
                  .listing = element.name.empty() ? Listing::never : Listing::if_it_shows_something};
        if (element.type == "Transform" || element.type == "CADPart") node.transform = matrix_of(element);
        if (element.type == "Shape") give_mesh(element, node);
        prototypes_.push_back({node});
        for (const Element* child : children_of(element)) {
            const Index below = prototype_of(*child, depth + 1);
            prototypes_[index].children.push_back({below});
        }
        return index;
    }

    void give_mesh(const Element& shape, Node& node) {
        const Element &geometry = shape.child("geometry"), &appearance = shape.child("appearance");
        if (geometry.type.empty()) return;
        const Index material = material_of(appearance, geometry);
        node.listing = Listing::if_it_shows_something;
        for (const Element* named : {&geometry, &appearance.child("material")})
            if (node.name.empty()) node.name = named->name;
        const auto [known, fresh] = meshes_.try_emplace({&geometry, material}, no_index);
        if (fresh) {
            const bool textured = material != no_index && model_.materials[material].map(Map::colour).image >= 0;
            auto polygons = draft_of(geometry, textured, source_.budget);
            if (!polygons) return warn_of_unread(geometry);
            polygons->face_runs = polygons->mesh.lines.runs = polygons->mesh.points.runs = {{0, 0, material}};
            known->second = static_cast<Index>(model_.meshes.size());
            model_.meshes.push_back(finish_mesh(std::move(*polygons)));
        }
        node.mesh = known->second;
    }

    Index material_of(const Element& appearance, const Element& geometry) {
        const Element &paint = appearance.child("material"), &texture = appearance.child("texture"),
                      &transform = appearance.child("textureTransform");
        if (paint.type.empty() && texture.type.empty()) return no_index;
        const bool coloured = !geometry.child("color").type.empty();
        const bool glows = geometry.type.ends_with("LineSet") || geometry.type == "PointSet";
        const auto [known, fresh] = materials_.try_emplace({&paint, &texture, &transform, coloured, glows},
                                                           static_cast<Index>(model_.materials.size()));
        if (!fresh) return known->second;

        Material material{.name = paint.name.empty() ? fmt::format("material {}", known->second + 1) : paint.name};
        material.emission = clamp(paint.vector("emissiveColor", dvec3(0)), 0.0, 1.0);
        constexpr double highest_exponent = 128;
        material.roughness =
            roughness_of_exponent(highest_exponent * std::clamp(paint.number("shininess", 0.2), 0.0, 1.0));
        if (texture.type == "ImageTexture" && !texture["url"].texts.empty()) {
            const auto wrap = [&](const char* field) {
                return texture.number(field, 1) != 0 ? Wrap::repeat : Wrap::clamp;
            };
            material.map(Map::colour) = {textures_.from_file(texture.file->parent_path(), texture["url"].texts[0]),
                                         texture_matrix_of(transform),
                                         {wrap("repeatS"), wrap("repeatT")}};
        } else if (!texture.type.empty()) {
            warn_of_unread(texture);
        }
        // Vertex colours and textures take the place of the colour, and lines and points are not lit.
        const dvec3 colour = coloured || material.map(Map::colour).image >= 0 ? dvec3(1)
                             : glows && material.emission != vec3(0)
                                 ? dvec3(material.emission)
                                 : paint.vector("diffuseColor", paint.vector("baseColor", dvec3(0.8)));
        material.colour = clamp(dvec4(colour, 1 - paint.number("transparency", 0)), 0.0, 1.0);
        material.opacity_unstated = true;
        model_.materials.push_back(std::move(material));
        return known->second;
    }

    const Source& source_;
    Model model_;
    TextureLoader textures_;
    std::map<Path, File> files_;
    std::vector<Prototype> prototypes_;
    std::map<const Element*, Index> known_;
    std::map<std::pair<const Element*, Index>, Index> meshes_;
    std::map<std::tuple<const Element*, const Element*, const Element*, bool, bool>, Index> materials_;
};

} // namespace
} // namespace frusta::vrml

namespace frusta {

Model read_vrml(const Source& source) {
    return vrml::SceneReader(source).run();
}

} // namespace frusta
