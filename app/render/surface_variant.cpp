#include "render/surface_variant.h"

#include "base/strings.h"
#include "render/culling.h"
#include "render/environment.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace frusta {
namespace {

/// What surface.frag shows for a channel, or nothing if the shading is none. A number is shown as the grey that its map
/// would store.
const char* channel_shown(Shading shading) {
    switch (shading) {
    case Shading::base_colour: return "to_srgb(m.base)";
    case Shading::opacity: return "vec3(colour.a)";
    case Shading::metal: return "vec3(m.metal)";
    case Shading::roughness: return "vec3(m.roughness)";
    case Shading::normal_map: return "eye_to_world * n * 0.5 + 0.5";
    case Shading::occlusion: return "vec3(m.occlusion)";
    case Shading::emission: return "to_srgb(min(m.emission, 1.0))";
    case Shading::specular: return "to_srgb(min(m.specular_colour * m.specular, 1.0))";
    case Shading::clearcoat: return "vec3(m.coat)";
    case Shading::sheen: return "to_srgb(m.sheen)";
    case Shading::transmission: return "vec3(m.transmission)";
    case Shading::volume: return "vec3(thickness > 0.0 ? m.thickness / thickness : 0.0)";
    default: return nullptr;
    }
}

bool is_part_of_finish(Map map) {
    constexpr std::array core{Map::colour, Map::opacity,  Map::normal, Map::roughness,
                              Map::metal,  Map::emission, Map::decal};
    return std::ranges::count(core, map) == 0;
}

/// A fragment shader is promised 16 textures, and lighting takes four. Those that matter least come last, and give way.
void choose_maps(Variant& variant, const Material& material, bool textured, bool bumped) {
    constexpr std::size_t most_maps = 12;
    for (const auto [map, name] : map_names) {
        const bool used = textured && material.map(map).image >= 0 && (variant.finish || !is_part_of_finish(map)) &&
                          (bumped || (map != Map::normal && map != Map::coat_normal)) &&
                          variant.maps.size() < most_maps;
        if (used) variant.maps.push_back(map);
        variant.defines +=
            fmt::format("#define {0} {1}\n#define {0}_MAP {2:d}\n", upper_case(name), static_cast<int>(map), used);
    }
    std::vector<std::string> declared;
    for (const auto [map, name] : map_names)
        if (std::ranges::count(variant.maps, map) > 0) declared.push_back(fmt::format("{}_map", name));
    if (declared.empty()) declared = {"no_map"};
    variant.defines += fmt::format("#define MAPS {}\n", fmt::join(declared, ", "));
    for (const auto [map, name] : map_names)
        if (std::ranges::count(variant.maps, map) == 0)
            variant.defines += fmt::format("#define {}_map {}\n", name, declared[0]);
}

} // namespace

GLenum primitive_of(Role role) {
    if (role == Role::faces || role == Role::marked_faces) return GL_TRIANGLES;
    return role == Role::points || role == Role::marked_points ? GL_POINTS : GL_LINES;
}

bool Drawn::is_glass(const Material& material) const {
    const Shading shading = shot.look.shading;
    return environment && material.finish.transmission > 0 && !material.unlit &&
           (shading == Shading::lit || shading == Shading::flat);
}

bool Drawn::is_translucent(const Material& material, bool see_through) const {
    const Shading shading = shot.look.shading;
    return is_glass(material) || ((material.opacity == Opacity::blended || see_through) && output == Output::colour &&
                                  (shading == Shading::lit || shading == Shading::flat || shading == Shading::unlit ||
                                   shading == Shading::base_colour));
}

VertexKind vertex_kind_of(const GpuBatch& batch) {
    const Mesh& mesh = batch.mesh;
    return {batch.placed,         batch.rigged(),         mesh.normals.empty(),
            mesh.colours.empty(), mesh.texcoords.empty(), mesh.second_texcoords.empty(),
            batch.has_spacings()};
}

Capsule capsule_for(const Drawn& drawn, const Model& model, Role role) {
    constexpr double triangles = 4e6;
    const Look& look = drawn.shot.look;
    const bool points = role == Role::points;
    if (role == Role::faces || is_mark(role) || !(points ? look.spheres : look.tubes) ||
        !drawn.shot.vertex_lines.empty())
        return {};
    const std::size_t count = points ? (look.shading == Shading::points ? model.totals.vertices : model.totals.points)
                              : role == Role::lines ? model.totals.lines
                                                    : 2 * model.totals.triangles;
    const double each =
        triangles / static_cast<double>(std::max<std::size_t>(count, 1)) / (drawn.output == Output::depth ? 16 : 1);
    const int quarter = static_cast<int>(std::clamp(std::sqrt(each) / 4, 1.0,
                                                    drawn.output == Output::depth ? 3.0
                                                    : points                      ? 10.0
                                                                                  : 5.0));
    return {points ? 1 : 2, std::max(4 * quarter, 6), points ? std::max(quarter, 2) : (quarter + 1) / 2};
}

Variant variant_for(const Drawn& drawn, const GpuBatch& batch, const Paint& material, Role role, const Capsule& capsule,
                    double pixel_ratio, std::size_t lights) {
    const Shot& shot = drawn.shot;
    const Shading shading = shot.look.shading;
    const bool faces = role == Role::faces,
               own_colour = role != Role::edges && !is_mark(role) && !(role == Role::wires && shot.look.line_colour);
    const bool coloured = drawn.output == Output::colour && own_colour;
    const bool checker = coloured && shading == Shading::checker && faces, textured = own_colour && !checker;
    const bool blended =
        (faces && drawn.is_translucent(material) && material.opacity == Opacity::blended) || is_mark(role);
    const char* channel = coloured ? channel_shown(shading) : nullptr;

    const GLenum primitive = capsule.ends > 0 ? GL_TRIANGLES : primitive_of(role);
    Variant variant{.has_normals = primitive == GL_TRIANGLES || (role == Role::points && !batch.mesh.normals.empty())};
    const bool lit = variant.has_normals && drawn.output == Output::colour &&
                     (shading == Shading::lit || shading == Shading::flat || shading == Shading::checker ||
                      shading == Shading::points || (capsule.ends > 0 && shading == Shading::wireframe));
    const bool environment = lit && drawn.environment && !is_mark(role);
    variant.linear = lit || channel != nullptr;
    variant.finish = environment || channel != nullptr;
    variant.glass = faces && drawn.is_glass(material);
    choose_maps(variant, material, textured, faces && variant.linear && (variant.finish || shading != Shading::flat));
    variant.tangents = variant.finish && shading != Shading::flat && std::ranges::any_of(variant.maps, [](Map map) {
                           return map == Map::normal || map == Map::coat_normal;
                       });

    std::string& text = variant.defines;
    const auto define = [&](const char* name, auto value) { text += fmt::format("#define {} {:d}\n", name, value); };
    const char* plain = channel != nullptr                        ? channel
                        : lit                                     ? "to_srgb(colour.rgb)"
                        : coloured && shading == Shading::normals ? "eye_to_world * n * 0.5 + 0.5"
                        : coloured && shading == Shading::depth
                            ? "vec3(1.0 - DEPTH_CONTRAST * clamp(relative_depth, 0.0, 1.0))"
                            : "colour.rgb";
    text += lit && (!material.unlit || checker) ? "#define SHOWN lit(m, smooth_n, n, to_eye)\n"
                                                : fmt::format("#define SHOWN vec4({}, 1.0)\n", plain);
    define("MAP_COUNT", map_count);
    define("CLIP_PLANES", shot.clip_planes.size());
    define("CAPSULE_ENDS", capsule.ends);
    define("CAPSULE_SIDES", capsule.sides);
    define("CAPSULE_STEPS", capsule.steps);
    define("POINTS", primitive == GL_POINTS);
    const bool dots = role == Role::points && capsule.ends == 0;
    const bool spaced = dots && shot.look.spaced_points && batch.has_spacings();
    define("SPACED", spaced);
    define("ROUND_POINTS",
           spaced || role == Role::marked_points || (dots && shot.look.point_size * pixel_ratio >= least_round_point));
    define("LINES", primitive == GL_LINES);
    define("PLACED", batch.placed);
    define("RIGGED", batch.rigged());
    define("LINEAR", variant.linear);
    define("LINEAR_MATERIAL", material.linear);
    define("ENVIRONMENT", environment);
    define("LIGHTS", environment ? lights : 0);
    define("TONE_MAP", lit && !is_mark(role) && is_tone_mapped(shot));
    const bool shaded = drawn.shade != nullptr && lit && (faces ? !drawn.is_translucent(material) : capsule.ends > 0);
    define("AMBIENT_OCCLUSION", shaded && !drawn.shade->cast);
    define("SHADOWS", shaded && drawn.shade->cast);
    define("KEY_LIGHT", lit && !is_mark(role) && shot.look.key_light);
    define("HAS_COAT", environment && material.finish.coat > 0);
    define("HAS_SHEEN", environment && material.finish.sheen != vec3(0));
    define("GLASS", variant.glass);
    define("TANGENTS", variant.tangents);
    define("TINT_BACKS", faces && shot.look.tint_back_faces);
    define("FLAT", shading == Shading::flat && faces);
    define("CHECKER", checker);
    define("DATA", drawn.output == Output::data);
    define("LABELLED", shot.labelled);
    define("DIM_OUTSIDE", shot.subject_clip.has_value());
    define("BLENDED", blended);
    define("CUT_OUT",
           faces && material.opacity != Opacity::opaque && !blended && !checker && shading != Shading::opacity);
    variant.colours = own_colour && !material.plain && !batch.mesh.colours.empty();
    define("COLOURS", variant.colours);
    const bool mapped = coloured && material.by_value;
    define("COLOUR_STOPS", mapped ? shot.colour_map->stops.size() : 0);
    define("CATEGORIES", mapped && shot.colour_map->categories);
    define("ISOLINES", mapped && faces && shot.colour_map->isoline_step > 0);
    define("HATCHED", material.hatch != dvec3(0));
    define("EXPLODED", drawn.exploded);
    variant.local = variant.maps.empty() && material.layers.empty() && material.opacity == Opacity::opaque &&
                    !variant.glass && !checker && !shaded && !mapped && material.hatch == dvec3(0) &&
                    !shot.look.tint_back_faces && !shot.subject_clip && shot.clip_planes.empty();
    define("TEXCOORDS", !batch.mesh.texcoords.empty());

    const auto maps_that = [&](const auto& holds) {
        unsigned mask = 0;
        for (int map = 0; map < map_count; ++map)
            if (holds(material.maps[map])) mask |= 1U << map;
        return mask;
    };
    define("SECOND_TEXCOORDS",
           maps_that([&](const TextureUse& use) { return use.second_set && !batch.mesh.second_texcoords.empty(); }));
    define("BORDERED_U", maps_that([](const TextureUse& use) { return use.wrap[0] == Wrap::none; }));
    define("BORDERED_V", maps_that([](const TextureUse& use) { return use.wrap[1] == Wrap::none; }));
    define("SHARP", maps_that([](const TextureUse& use) {
               return use.nearest && std::ranges::count(use.wrap, Wrap::none) > 0;
           }));
    define("LAYERS", textured ? material.layers.size() : 0);
    text += "#define LAYER_LIST";
    for (const Layer& layer : material.layers)
        text += fmt::format("{} ivec2({}, {})", &layer == material.layers.data() ? "" : ",",
                            static_cast<int>(layer.source), static_cast<int>(layer.blend));
    text += '\n';
    return variant;
}

} // namespace frusta
