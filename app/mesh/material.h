#pragma once

#include "base/array.h"
#include "base/math.h"
#include "base/names.h"

#include <array>
#include <cstdint>
#include <string>

namespace frusta {

using Rgba8 = glm::u8vec4;

[[nodiscard]] inline Rgba8 to_rgba8(dvec4 colour) {
    return {clamp(colour, 0.0, 1.0) * 255.0 + 0.5};
}

/// Straight alpha, top row first.
struct Image {
    ivec2 size{};
    Array<Rgba8> pixels;
};

/// An equirectangular picture of the light from every direction. Its top row is up.
struct RadianceMap {
    ivec2 size{};
    Array<vec3> pixels;
};

/// Each map's number is its place in a material, and its texture unit.
enum class Map {
    colour = 0,
    opacity = 1,
    normal = 2,
    roughness = 3,
    metal = 4,
    emission = 5,
    decal = 6,
    occlusion = 7,
    transmission = 8,
    thickness = 9,
    coat = 10,
    coat_roughness = 11,
    coat_normal = 12,
    specular = 13,
    specular_colour = 14,
    sheen = 15,
    sheen_roughness = 16
};
inline constexpr auto map_names = std::to_array<Named<Map>>({{Map::colour, "colour"},
                                                             {Map::opacity, "opacity"},
                                                             {Map::normal, "normal"},
                                                             {Map::roughness, "roughness"},
                                                             {Map::metal, "metal"},
                                                             {Map::emission, "emission"},
                                                             {Map::decal, "decal"},
                                                             {Map::occlusion, "occlusion"},
                                                             {Map::transmission, "transmission"},
                                                             {Map::thickness, "thickness"},
                                                             {Map::coat, "coat"},
                                                             {Map::coat_roughness, "coat_roughness"},
                                                             {Map::coat_normal, "coat_normal"},
                                                             {Map::specular, "specular"},
                                                             {Map::specular_colour, "specular_colour"},
                                                             {Map::sheen, "sheen"},
                                                             {Map::sheen_roughness, "sheen_roughness"}});
inline constexpr int map_count = map_names.size();

/// Whether its image holds sRGB colours, and not plain numbers.
[[nodiscard]] inline bool is_colour(Map map) {
    return map == Map::colour || map == Map::emission || map == Map::decal || map == Map::specular_colour ||
           map == Map::sheen;
}

/// What lies beyond an image's edge. With `none` it is transparent there.
enum class Wrap { repeat, clamp, mirror, none };

/// A reader's mark for an image that could not be had, until resolve_materials() has made up for it.
inline constexpr int missing_image = -2;

struct TextureUse {
    int image = -1;           ///< into Model::images
    glm::mat3x2 transform{1}; ///< of the texture coordinates, whose origin is the image's bottom left
    std::array<Wrap, 2> wrap{Wrap::repeat, Wrap::repeat};
    bool nearest = false;    ///< magnify without smoothing
    bool second_set = false; ///< it follows Mesh::second_texcoords
};

/// A coat of paint in a stack of them, as 3MF's multiproperties have it.
struct Layer {
    enum class Source { vertex_colours = 0, colour_map = 1, decal_map = 2 };
    enum class Blend { cover = 0, mix = 1, multiply = 2 }; ///< `cover` takes the coat for opaque
    Source source;
    Blend blend;
};

enum class Opacity { opaque, cut_out, blended };

/// What glTF adds to metal and roughness, with its defaults. Colours are linear. The headlight shows none of it.
struct Finish {
    float normal_scale = 1, occlusion_strength = 1;
    float ior = 1.5F, specular = 1;
    vec3 specular_colour{1};
    float coat = 0, coat_roughness = 0, coat_normal_scale = 1;
    vec3 sheen{0};
    float sheen_roughness = 0;
    float transmission = 0;
    float thickness = 0; ///< in the mesh's own units; 0 is a thin wall, which does not refract
    vec3 absorption{0};  ///< light falls to e^−absorption over each of the file's units
};

/// A metal and roughness material. Roughness is read from a map's green and metal from its blue, as glTF packs
/// them; a grey map serves for either.
struct Material {
    std::string name;
    vec4 colour{0.78F, 0.77F, 0.75F, 1};
    vec3 emission{0};
    bool linear = false; ///< as in glTF, colour and emission are linear light, and images are filtered as that
    float metal = 0, roughness = 0.5F;
    Opacity opacity = Opacity::opaque;
    float cutoff = 0.5F;
    std::array<TextureUse, map_count> maps{};
    bool single_sided = false; ///< the backs of its triangles are not drawn
    bool unlit = false;
    bool physical = false; ///< its file gives it as metal and roughness, so it is meant for an environment
    Finish finish;

    /// At most three. If there are any, they are laid over `colour` from the first up, and do not multiply it.
    std::vector<Layer> layers;

    /// What its format leaves to be judged from the pixels, by resolve_materials(): whether it is opaque, cut out or
    /// blended, and whether its normal map is one, or holds heights.
    bool opacity_unstated = false, may_have_heights = false;

    bool from_file = true; ///< false for the one that stands in where the file gives none

    [[nodiscard]] TextureUse& map(Map which) { return maps[static_cast<int>(which)]; }
    [[nodiscard]] const TextureUse& map(Map which) const { return maps[static_cast<int>(which)]; }
};

} // namespace frusta
