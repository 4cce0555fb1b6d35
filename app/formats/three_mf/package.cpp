#include "base/strings.h"
#include "formats/common/unfold.h"
#include "formats/common/units.h"
#include "formats/readers.h"
#include "formats/text/xml.h"
#include "formats/three_mf/lattice.h"
#include "formats/three_mf/painter.h"
#include "formats/three_mf/slicer.h"

#include <fmt/format.h>

namespace frusta::three_mf {
namespace {

constexpr double millimetre = 0.001;

Path root_part_of(Zip& package) {
    std::string target = "3D/3dmodel.model";
    if (const auto relationships = package.member("_rels/.rels")) {
        XmlReader xml(*relationships);
        xml.on_start = [&](std::string_view) {
            if (xml.text_of(xml.attribute("Type")).ends_with("/3dmodel")) target = xml.text_of(xml.attribute("Target"));
            return true;
        };
        xml.read(package.read(*relationships).view);
    }
    if (const auto part = package.member(target)) return *part;
    throw file_error(package.path(), fmt::format("its model part {} is not in the package", excerpt(target)));
}

class PackageReader {
public:
    PackageReader(const Source& source, Zip& package)
        : source_(source), package_(package), textures_(model_, source),
          slicer_objects_(read_slicer_objects(package, model_)), root_(part_at(root_part_of(package))) {}

    Model run() {
        model_.up_axis = UpAxis::z;
        model_.unit = unit_name(root_.document.unit.value_or(millimetre));
        std::vector<Reference> items = root_.document.build;
        if (items.empty() && !root_.document.objects.empty()) {
            model_.warn("the build lists no items, so every mesh is shown where it is defined");
            for (const auto& [id, object] : root_.document.objects)
                if (object.components.empty()) items.push_back({{}, id, dmat4(1), object.line});
        }
        std::vector<Prototype::Use> roots;
        roots.reserve(items.size());
        for (const Reference& item : items)
            roots.push_back(use_of(root_, item, nullptr, 0));
        // Meshes are made last: a lattice may be clipped by one, and several references may name one.
        for (const auto& [part, id, prototype] : meshes_to_make_)
            make_mesh(*part, id, prototypes_[prototype].node);
        warn_of_left_out(left_out_, model_);
        if (items.empty() && package_.member("Metadata/plate_1.gcode"))
            model_.warn("the slicer saved only G-code in it; open the project that it was sliced from");
        unfold(prototypes_, roots, source_.path, source_.budget, model_);
        return std::move(model_);
    }

private:
    struct Part {
        Document document;
        std::optional<Painter> painter;
        std::map<Index, Index> prototypes; ///< by the object's id
        bool has_clipping = false;
    };

    Part& part_at(const Path& path) {
        const auto [known, fresh] = parts_.try_emplace(path);
        Part& part = known->second;
        if (!fresh) return part;
        part.document = read_document(package_, path, source_.budget, model_);
        part.painter.emplace(part.document, package_, textures_, model_);
        for (const auto& [id, object] : part.document.objects)
            part.has_clipping = part.has_clipping || object.lattice.clipping_object;
        return part;
    }

    [[nodiscard]] const SlicerObject& slicer_object(const Part& part, Index id) const {
        static const SlicerObject none;
        const auto found = slicer_objects_.find(id);
        return &part == &root_ && found != slicer_objects_.end() ? found->second : none;
    }

    /// `volume` is what a slicer says of this component, if anything.
    Prototype::Use use_of(Part& from, const Reference& reference, const Volume* volume, int depth) {
        const auto fault = [&](const std::string& cause) {
            return line_error(from.document.path, reference.line, cause);
        };
        if (depth > deepest_nesting)
            throw too_large(source_.path,
                            fmt::format("its components nest deeper than the limit of {}", grouped(deepest_nesting)));
        const auto path = reference.part.empty() ? from.document.path : package_.member(reference.part);
        if (!path) throw fault(fmt::format("the model part {} is not in the package", excerpt(reference.part)));
        Part& part = part_at(*path);
        const auto found = part.document.objects.find(reference.object);
        if (found == part.document.objects.end()) throw fault(fmt::format("there is no object {}", reference.object));
        const Object& object = found->second;

        const double root_unit = root_.document.unit.value_or(millimetre);
        const double scale = part.document.unit.value_or(root_unit) / from.document.unit.value_or(root_unit);
        Prototype::Use use{0, reference.transform * scaling(dvec3(scale)), volume != nullptr ? volume->name : ""};
        const std::string plain_name = fmt::format("Object_{}", reference.object),
                          &given_name = slicer_object(part, reference.object).name;
        const Node node{.name = !given_name.empty()    ? given_name
                                : !object.name.empty() ? object.name
                                                       : plain_name,
                        .other_name = plain_name};

        // What is left out keeps its place in the tree, which says so.
        const std::string& kind = volume != nullptr ? volume->left_out_as : object.left_out_as;
        const bool alone = depth == 0 && root_.document.build.size() == 1;
        if (!kind.empty() && !alone) {
            left_out_.emplace_back(kind, use.name.empty() ? node.name : use.name);
            prototypes_.push_back({{.name = fmt::format("{} ({}, left out)", left_out_.back().second, kind),
                                    .other_name = plain_name,
                                    .listing = Listing::always}});
            return {static_cast<Index>(prototypes_.size() - 1)};
        }
        const auto [known, fresh] =
            part.prototypes.try_emplace(reference.object, static_cast<Index>(prototypes_.size()));
        use.prototype = known->second;
        if (!fresh) return use;
        prototypes_.push_back({node});
        if (!object.vertices.empty()) meshes_to_make_.emplace_back(&part, reference.object, use.prototype);
        add_components(part, reference.object, use.prototype, depth);
        return use;
    }

    void add_components(Part& part, Index id, Index prototype, int depth) {
        const std::vector<Reference>& components = part.document.objects[id].components;
        const std::vector<Volume>& volumes = slicer_object(part, id).volumes;
        for (std::size_t i = 0; i < components.size(); ++i) {
            // Two volumes may share one mesh, so their order says more than their ids do.
            const auto volume = i < volumes.size() && volumes[i].component == components[i].object
                                    ? volumes.begin() + static_cast<std::ptrdiff_t>(i)
                                    : std::ranges::find(volumes, components[i].object, &Volume::component);
            Prototype::Use use = use_of(part, components[i], volume == volumes.end() ? nullptr : &*volume, depth + 1);
            prototypes_[prototype].children.push_back(std::move(use));
        }
    }

    /// The ranges of an object's triangles that are shown, each as a piece of its mesh.
    std::vector<Volume> printed_volumes(const Part& part, Index id, std::size_t triangles) {
        std::vector<Volume> printed;
        bool any = false;
        for (const Volume& volume : slicer_object(part, id).volumes) {
            if (volume.component != no_index) continue;
            if (volume.first_triangle > volume.last_triangle || volume.last_triangle >= triangles) {
                model_.warn("the slicer's settings do not fit the mesh, so modifiers may show as parts");
                any = false;
                break;
            }
            any = true;
            if (volume.left_out_as.empty())
                printed.push_back(volume);
            else
                left_out_.emplace_back(volume.left_out_as, volume.name);
        }
        if (!any) printed.assign(triangles > 0 ? 1 : 0, {.last_triangle = static_cast<Index>(triangles - 1)});
        return printed;
    }

    void make_mesh(Part& part, Index id, Node& node) {
        source_.progress.check();
        Object& object = part.document.objects[id];
        PolygonMesh polygons{{.positions = part.has_clipping ? object.vertices : std::move(object.vertices)}};
        const std::vector<Volume> volumes = printed_volumes(part, id, object.corners.size() / 3);
        std::size_t shown = 0;
        for (const Volume& volume : volumes)
            shown += volume.last_triangle - volume.first_triangle + 1;
        source_.budget.spend_on_mesh(0, static_cast<double>(shown - std::min(shown, object.corners.size() / 3)));
        polygons.corners.reserve(3 * shown);
        for (Index piece = 0; piece < volumes.size(); ++piece) {
            const Volume& volume = volumes[piece];
            if (volumes.size() > 1)
                polygons.mesh.pieces.push_back(volume.name.empty() ? fmt::format("volume {}", piece + 1) : volume.name);
            part.painter->add_triangles(polygons, volume.first_triangle, volume.last_triangle + 1, piece, object);
        }
        if (volumes.size() == 1 && node.name == node.other_name && !volumes[0].name.empty())
            node.name = volumes[0].name;
        if (!object.lattice.beams.empty()) object.vertices = polygons.mesh.positions;
        build_lattice(object, part.document, source_.budget, model_, polygons.mesh,
                      [&](std::array<Index, 3> corners, const Paint& paint) {
                          part.painter->add_triangle(polygons, corners, paint, 0, object);
                      });
        if (!part.has_clipping) object = {};
        node.mesh = static_cast<Index>(model_.meshes.size());
        model_.meshes.push_back(finish_mesh(std::move(polygons)));
    }

    const Source& source_;
    Zip& package_;
    Model model_;
    TextureLoader textures_;
    std::map<Index, SlicerObject> slicer_objects_;
    std::map<Path, Part> parts_;
    Part& root_;
    std::vector<Prototype> prototypes_;
    std::vector<std::tuple<Part*, Index, Index>> meshes_to_make_;
    std::vector<std::pair<std::string, std::string>> left_out_;
};

} // namespace
} // namespace frusta::three_mf

namespace frusta {

bool is_3mf(const Zip& archive) {
    return archive.member("3D/3dmodel.model") ||
           (archive.member("_rels/.rels") &&
            (extension_of(archive.path()) == ".3mf" ||
             std::ranges::any_of(archive.files(), [](const Path& file) { return extension_of(file) == ".model"; })));
}

Model read_3mf(const Source& source, Zip& package) {
    return three_mf::PackageReader(source, package).run();
}

} // namespace frusta
