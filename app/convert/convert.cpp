#include "convert/convert.h"

#include "base/strings.h"
#include "convert/formats.h"
#include "document/open.h"
#include "formats/common/units.h"
#include "mesh/assembly.h"
#include "mesh/placing.h"

#include <fmt/ranges.h>
#include <list>
#include <map>
#include <utility>

namespace frusta {
namespace {

void transform_mesh(Mesh& mesh, const dmat4& matrix) {
    const dmat3 for_normals = normal_matrix(matrix);
    const bool mirrors = determinant(dmat3(matrix)) < 0;
    for (dvec3& position : mesh.positions)
        position = matrix * dvec4(position, 1);
    for (Index i = 0; i < mesh.normals.size(); ++i)
        mesh.normals[i] = placed_normal(mesh, i, for_normals);
    for (vec4& tangent : mesh.tangents)
        tangent = {dmat3(matrix) * dvec3(tangent), mirrors ? -tangent.w : tangent.w};
    for (std::size_t i = 0; mirrors && i < mesh.triangles.size(); ++i)
        std::swap(mesh.triangles.indices[3 * i + 1], mesh.triangles.indices[3 * i + 2]);
    mesh.extent = measure_extent(mesh);
}

/// Readers disagree about what a mirror does to the winding, and glTF cannot shear, so those go into the vertices.
void settle_placements(Model& model, const dmat4& matrix) {
    std::vector<int> places(model.meshes.size());
    for (const Placement& placement : model.placements)
        ++places[placement.mesh];
    std::map<Index, Index> mirror_images;
    const auto copy_of = [&](Index mesh, const dmat4& by) {
        model.meshes.push_back(model.meshes[mesh]);
        transform_mesh(model.meshes.back(), by);
        return static_cast<Index>(model.meshes.size() - 1);
    };
    for (Node& node : model.nodes) {
        if (node.mesh == no_index || model.meshes[node.mesh].empty()) continue;
        node.transform = matrix * node.transform;
        const dmat3 linear(node.transform);
        bool square = true;
        for (int k = 0; k < 3; ++k)
            square = square && std::abs(dot(normalize(linear[k]), normalize(linear[(k + 1) % 3]))) < 1e-6;
        if (places[node.mesh] == 1) {
            transform_mesh(model.meshes[node.mesh], std::exchange(node.transform, dmat4(1)));
        } else if (!square) {
            node.mesh = copy_of(node.mesh, std::exchange(node.transform, dmat4(1)));
        } else if (const dmat4 mirror = scaling({-1, 1, 1}); determinant(linear) < 0) {
            if (!mirror_images.contains(node.mesh)) mirror_images[node.mesh] = copy_of(node.mesh, mirror);
            node.mesh = mirror_images[node.mesh];
            node.transform *= mirror;
        }
    }
    place_meshes(model);
}

void paint_parts(Model& model, const Scene& scene) {
    std::map<Index, Rgba8> painted;
    Index first = 0;
    for (const SceneModel& entry : scene.models) {
        for (const PartColour& each : entry.part_colours)
            painted[first + each.part] = each.colour;
        first += static_cast<Index>(entry.model().parts.size());
    }
    for (const Placement& placement : model.placements) {
        if (!painted.contains(placement.part)) continue;
        Mesh mesh = model.mesh_of(placement);
        mesh.colours.clear();
        for_each_kind(mesh, [&](auto& elements) {
            if (!elements.empty()) elements.runs = {{0, 0, static_cast<Index>(model.materials.size())}};
        });
        model.materials.push_back(
            {.name = model.parts[placement.part].name, .colour = vec4(painted[placement.part]) / 255.0F});
        model.nodes[placement.node].mesh = static_cast<Index>(model.meshes.size());
        model.meshes.push_back(std::move(mesh));
    }
    if (!painted.empty()) place_meshes(model);
}

/// The unit that is written: the user's, or the model's own unless the format cannot name that.
std::string unit_to_write(const std::string& own, const Conversion& conversion) {
    const std::string kind = extension_of(conversion.file);
    if (!conversion.unit.empty() && !metres_in(own))
        throw usage_error(own.empty()
                              ? "the model states no unit, so it cannot be converted to " + conversion.unit +
                                    "; name its own with --unit"
                              : "the length of the unit " + excerpt(own) + " is not known; name another with --unit");
    std::string wanted = conversion.unit.empty() ? own : conversion.unit;
    if (!metres_in(wanted)) return wanted;
    wanted = unit_name(*metres_in(wanted));
    if (kind == ".svg") return "mm";
    return (kind == ".glb" && conversion.unit.empty()) || (kind == ".3mf" && (wanted == "dm" || wanted == "km"))
               ? "m"
               : wanted;
}

} // namespace

void check_conversion(const Conversion& conversion) {
    const std::string kind = extension_of(conversion.file), name = conversion.file.string();
    if (conversion.section && std::ranges::count(section_kinds, kind) == 0)
        throw usage_error(name + ": a section's name must end in " + listed(section_kinds));
    if (!conversion.section && std::ranges::count(model_kinds, kind) == 0)
        throw usage_error(name + ": a model's name must end in " + listed(model_kinds) + "; with --section, in " +
                          listed(section_kinds));
    if (!conversion.unit.empty() && !metres_in(conversion.unit))
        throw usage_error("there is no unit called " + excerpt(conversion.unit) +
                          "; it may be um, mm, cm, dm, m, km, in or ft");
}

std::vector<std::string> convert_scene(const Scene& scene, const Conversion& conversion, Progress& progress) {
    check_conversion(conversion);
    std::vector<std::string> said;
    const auto say = [&](const std::string& text) {
        if (std::ranges::count(said, printable(text)) == 0) said.push_back(printable(text));
    };
    const Scene whole = with_images_decoded(scene, progress);
    std::vector<Shape> shapes;
    for (const SceneModel& entry : whole.models) {
        shapes.push_back(entry.shown());
        if (scene.unit.empty() && entry.model().unit != unit_of(scene))
            say("the models differ in their units; all are taken to be in that of the first");
    }
    Model model = assembled(shapes, progress);
    if (model.placements.empty()) throw usage_error("no part is shown, so there is nothing to write");
    paint_parts(model, whole);

    dmat4 after(1);
    const std::string own = unit_of(scene);
    model.unit = unit_to_write(own, conversion);
    if (metres_in(own) && metres_in(own) != metres_in(model.unit)) {
        after = scaling(dvec3(*metres_in(own) / *metres_in(model.unit)));
        say(fmt::format("converted from {} to {}, by a factor of {}", own, model.unit, short_number(after[0][0], 9)));
    }
    const Writer* writer = writer_for(conversion.file);
    const bool up_known = conversion.up_axis_given || scene.up_axis == UpAxis::z || scene.models[0].model().up_axis;
    if (!conversion.section && writer->up && up_known && writer->up != scene.up_axis) {
        after = dmat4(upright(*writer->up) * transpose(upright(scene.up_axis))) * after;
        say(fmt::format("turned from {} up to {} up, as {} has it", name_of(scene.up_axis), name_of(*writer->up),
                        writer->name));
    }
    const dmat4 matrix = after * model_matrix(scene.transforms);
    if (!(std::abs(determinant(dmat3(matrix))) > 0))
        throw usage_error("the model transforms flatten the model; give no scale of 0");
    settle_placements(model, matrix);

    std::list<OutputFile> files;
    const auto open = [&](const Path& path) -> OutputFile& {
        for (const Path& input : inputs_of(scene))
            if (!conversion.overwrite_inputs && same_file(input, path))
                throw usage_error(path.string() + " is an input, and would be overwritten; choose another name");
        return files.emplace_back(path);
    };
    const Target target{
        model, open(conversion.file),
        [&](const std::string& name) -> OutputFile& { return open(conversion.file.parent_path() / name); }, say,
        progress};
    if (conversion.section) {
        write_section(target, *conversion.section * inverse(after));
    } else {
        if (!writer->holds_points() && model.totals.triangles == 0)
            throw usage_error(
                fmt::format("{} holds only triangles, and the model shows none; write PLY, OBJ or GLB", writer->name));
        const std::vector<std::string> lost = lost_in(*writer, whole, model);
        if (!lost.empty()) say(fmt::format("not kept in {}: {}", writer->name, fmt::join(lost, "; ")));
        if (!scene.clip_planes.empty()) say("the cuts are not applied, and the parts are written whole");
        writer->write(target);
    }
    progress.check();
    // The model comes last, so that it never names a file that is not there.
    for (auto file = files.rbegin(); file != files.rend(); ++file)
        file->commit();
    return said;
}

} // namespace frusta
