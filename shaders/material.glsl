// A material at one point: its factors, times its maps where it has them. Which channel of a map holds what is glTF's
// choice. For each map the renderer defines its number, such as METAL, and whether it is there, METAL_MAP.

// Only 16 samplers are promised, so the name of a map that is not there stands for one that is, in a branch never taken.
uniform sampler2D MAPS;
uniform mat3x2 map_transforms[MAP_COUNT];

uniform vec4 base_colour; // linear if LINEAR, otherwise as stored
uniform vec3 emission, specular_colour, sheen;
uniform float metal, roughness, occlusion_strength, ior, specular, coat, coat_roughness, sheen_roughness, transmission, thickness;
uniform float normal_scale, coat_normal_scale;

// Bit k of SECOND_TEXCOORDS is set if map k follows the second set. BORDERED_U, BORDERED_V and SHARP are such masks too.
vec2 texcoord_of(int which) {
    return (SECOND_TEXCOORDS >> which & 1) != 0 ? surface_second_texcoord : surface_texcoord;
}

// Images are stored top row first, and texture coordinates count from the bottom.
vec4 look_up(sampler2D map, int which) {
    vec2 uv = map_transforms[which] * vec3(texcoord_of(which), 1.0);
    vec4 texel = texture(map, vec2(uv.x, 1.0 - uv.y));
#if BORDERED_U + BORDERED_V > 0
    // Past the edge of a map that does not wrap there is nothing. It fades over one texel, unless it is shown sharp.
    vec2 fade = max(float(1 - (SHARP >> which & 1)) / vec2(textureSize(map, 0)), fwidth(uv));
    vec2 share = mix(vec2(1.0), clamp(0.5 + min(uv, 1.0 - uv) / max(fade, 1e-9), 0.0, 1.0), vec2(ivec2(BORDERED_U, BORDERED_V) >> which & 1));
    texel *= share.x * share.y;
#endif
    return texel;
}

// The texture unit decodes a linear material's sRGB texels before it mixes them, as glTF asks. Others are mixed as stored.
vec3 light_of(vec4 texel) {
    return LINEAR_MATERIAL != 0 ? texel.rgb : to_linear(texel.rgb);
}

#include "layers.glsl"

vec4 colour_here() {
    vec4 colour = base_colour;
#if LAYERS > 0
    colour.rgb = LINEAR != 0 ? under_layers(colour.rgb) : to_srgb(under_layers(to_linear(colour.rgb)));
#elif COLOURS
    colour *= surface_colour;
#endif
#if COLOUR_MAP && LAYERS == 0
    vec4 texel = look_up(colour_map, COLOUR);
    colour *= vec4(LINEAR != 0 ? light_of(texel) : LINEAR_MATERIAL != 0 ? to_srgb(texel.rgb) : texel.rgb, texel.a);
#endif
#if OPACITY_MAP
    vec4 mask = look_up(opacity_map, OPACITY);
    colour.a *= min(mask.g, mask.a);
#endif
    return colour;
}

struct Material {
    vec3 base, emission, specular_colour, sheen;
    float metal, roughness, occlusion, specular, coat, coat_roughness, sheen_roughness, transmission, thickness;
};

// A condition that the renderer has defined costs nothing: the compiler leaves the other branch out.
Material material_here(vec3 base) {
    Material m = Material(base, emission, specular_colour, sheen, metal, roughness, 1.0, specular, coat, coat_roughness,
                          sheen_roughness, transmission, thickness);
    if (ROUGHNESS_MAP != 0) m.roughness *= look_up(roughness_map, ROUGHNESS).g;
    if (METAL_MAP != 0) m.metal *= look_up(metal_map, METAL).b;
    if (EMISSION_MAP != 0) m.emission *= light_of(look_up(emission_map, EMISSION));
    if (OCCLUSION_MAP != 0) m.occlusion = mix(1.0, look_up(occlusion_map, OCCLUSION).r, occlusion_strength);
    if (SPECULAR_MAP != 0) m.specular *= look_up(specular_map, SPECULAR).a;
    if (SPECULAR_COLOUR_MAP != 0) m.specular_colour *= light_of(look_up(specular_colour_map, SPECULAR_COLOUR));
    if (COAT_MAP != 0) m.coat *= look_up(coat_map, COAT).r;
    if (COAT_ROUGHNESS_MAP != 0) m.coat_roughness *= look_up(coat_roughness_map, COAT_ROUGHNESS).g;
    if (SHEEN_MAP != 0) m.sheen *= light_of(look_up(sheen_map, SHEEN));
    if (SHEEN_ROUGHNESS_MAP != 0) m.sheen_roughness *= look_up(sheen_roughness_map, SHEEN_ROUGHNESS).a;
    if (TRANSMISSION_MAP != 0) m.transmission *= look_up(transmission_map, TRANSMISSION).r;
    if (THICKNESS_MAP != 0) m.thickness *= look_up(thickness_map, THICKNESS).g;
    return m;
}
