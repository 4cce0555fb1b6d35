#include "convert/formats.h"

namespace frusta {
namespace {

/// What a model may have, and a format may hold.
namespace content {
enum Kind : unsigned {
    names = 1U << 0,
    instances = 1U << 1,
    colours = 1U << 2,
    colour_textures = 1U << 3,
    other_maps = 1U << 4,
    finishes = 1U << 5,
    vertex_fields = 1U << 6,
    face_fields = 1U << 7,
    lines = 1U << 8,
    points = 1U << 9,
    unit = 1U << 10,
    gaussians = 1U << 11,
    volume_cells = 1U << 12,
    animations = 1U << 13,
    cameras = 1U << 14,
    lights = 1U << 15,
    variants = 1U << 16
};
} // namespace content

constexpr std::array content_names{"the parts' names",
                                   "instances, which are written as copies",
                                   "colours",
                                   "textures",
                                   "maps other than of colour",
                                   "metal, roughness and finishes",
                                   "fields on vertices",
                                   "fields on faces",
                                   "lines",
                                   "points",
                                   "the unit",
                                   "the splats' shapes, so they are points",
                                   "the inside of the volume mesh",
                                   "animations",
                                   "cameras",
                                   "lights",
                                   "other variants"};

constexpr auto writers = [] {
    using namespace content;
    return std::array{
        Writer{".stl", "STL", write_stl, 0},
        Writer{".obj", "OBJ", write_obj, names | colours | colour_textures | other_maps | finishes | lines | points},
        Writer{".ply", "PLY", write_ply, colours | colour_textures | vertex_fields | face_fields | lines | points},
        Writer{".3mf", "3MF", write_three_mf, names | instances | colours | colour_textures | unit, UpAxis::z},
        Writer{".glb", "GLB", write_glb,
               names | instances | colours | colour_textures | other_maps | finishes | vertex_fields | lines | points |
                   unit,
               UpAxis::y}};
}();

unsigned content_of(const Scene& scene, const Model& model) {
    using namespace content;
    unsigned has = 0;
    const auto note = [&](bool present, Kind kind) { has |= present ? kind : 0U; };
    std::vector<int> places(model.meshes.size());
    for (const Placement& placement : model.placements) {
        const Mesh& mesh = model.mesh_of(placement);
        note(placement.part != model.placements[0].part, names);
        note(++places[placement.mesh] > 1, instances);
        note(!mesh.colours.empty(), colours);
        for (const Field& field : mesh.fields)
            note(true, field.on == FieldOn::vertex ? vertex_fields : face_fields);
    }
    for (const Index used : materials_in_use(model)) {
        const Material& material = model.materials[used];
        note(material.from_file, colours);
        note(material.physical, finishes);
        for (const auto& [map, name] : map_names)
            note(material.map(map).image >= 0, map == Map::colour ? colour_textures : other_maps);
    }
    note(model.totals.lines > 0, lines);
    note(model.totals.points > 0, points);
    note(!model.unit.empty(), unit);
    for (const SceneModel& entry : scene.models) {
        const Model& own = entry.model();
        note(own.totals.splats > 0, gaussians);
        note(std::ranges::any_of(own.meshes, [](const Mesh& mesh) { return !mesh.tetrahedra.empty(); }), volume_cells);
        note(!own.animations.empty(), animations);
        note(!own.cameras.empty(), cameras);
        note(!own.lights.empty(), lights);
        note(!own.variants.empty(), variants);
    }
    return has;
}

} // namespace

bool Writer::holds_points() const {
    return (holds & content::points) != 0;
}

const Writer* writer_for(const Path& file) {
    const auto found = std::ranges::find(writers, extension_of(file), &Writer::extension);
    return found == writers.end() ? nullptr : &*found;
}

std::vector<std::string> lost_in(const Writer& writer, const Scene& scene, const Model& model) {
    std::vector<std::string> lost;
    for (unsigned bit = 0, left = content_of(scene, model) & ~writer.holds; left != 0; ++bit, left >>= 1)
        if ((left & 1) != 0)
            lost.push_back(content_names[bit] + ((1U << bit) == content::unit ? ", " + model.unit : ""));
    return lost;
}

} // namespace frusta
