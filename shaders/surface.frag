// The colour of a fragment. The renderer compiles one variant for each combination of switches that it meets.

#include "colour_space.glsl"
#include "lighting.glsl"
#include "surface.glsl"
in Surface { SURFACE_VALUES } surface;

uniform vec4 base_colour; // linear if LIT, otherwise as stored
uniform vec3 emission;
uniform float metal;
uniform float roughness;
uniform float alpha_cutoff;

uniform sampler2D colour_map, opacity_map, normal_map, roughness_map, metal_map, emission_map, decal_map;
uniform mat3x2 map_transforms[7];

uniform bool parallel;
uniform mat3 eye_to_world;
uniform vec2 depth_range; // the nearest and farthest that the scene comes
uniform vec4 tint;        // mixed in by its alpha
uniform vec3 background;
uniform mat4 eye_to_checker;
uniform sampler2D occlusion_map; // over the whole view, of which a tile draws only part
uniform mat4 uncropped_projection;

out vec4 fragment;

// Numbered as Map is in mesh/material.h.
const int COLOUR = 0, OPACITY = 1, NORMAL = 2, ROUGHNESS = 3, METAL = 4, EMISSION = 5, DECAL = 6;

const float CHECKS_ACROSS_TEXTURE = 16.0;
const vec3 LIGHT_CHECK = vec3(0.75), DARK_CHECK = vec3(0.08, 0.16, 0.3);
const vec3 BACK_FACE_COLOUR = vec3(0.9, 0.05, 0.2);
const float DEPTH_CONTRAST = 0.9;       // the farthest surface is not quite black
const float ON_THE_PLANE = 1.00001;     // a face that lies in a plane of the volume counts as inside
const float FADE_OUTSIDE = 0.72, GREY_WEIGHT = 0.33;

// Bit k of SECOND_TEXCOORDS is set if map k follows the second set.
vec2 texcoord_of(int which) {
    return (SECOND_TEXCOORDS >> which & 1) != 0 ? surface.second_texcoord : surface.texcoord;
}

// Images are stored top row first, and texture coordinates count from the bottom.
vec4 look_up(sampler2D map, int which) {
    vec2 uv = map_transforms[which] * vec3(texcoord_of(which), 1.0);
    return texture(map, vec2(uv.x, 1.0 - uv.y));
}

// A normal map's axes are the directions in which u and v grow across the surface. A step of one pixel moves
// by d(eye) = tangent * du + bitangent * dv; a step across and a step up give two such equations, solved here.
vec3 bumped(vec3 n) {
    vec3 across = dFdx(surface.eye), upward = dFdy(surface.eye);
    vec2 uv_across = dFdx(texcoord_of(NORMAL)), uv_upward = dFdy(texcoord_of(NORMAL));
    vec3 bump = look_up(normal_map, NORMAL).xyz * 2.0 - 1.0;
    float area = uv_across.x * uv_upward.y - uv_across.y * uv_upward.x;
    if (area == 0.0) return n;
    vec3 tangent = (across * uv_upward.y - upward * uv_across.y) / area;
    vec3 bitangent = (upward * uv_across.x - across * uv_upward.x) / area;
    tangent = normalize(tangent - n * dot(n, tangent));
    bitangent = normalize(bitangent - n * dot(n, bitangent));
    return normalize(mat3(tangent, bitangent, n) * bump);
}

// The unit normal on the side that the camera sees, whichever way the file winds or points it.
vec3 visible_normal(vec3 to_eye) {
#if POINTS || LINES
    vec3 face = to_eye;
#else
    // Two steps along the surface, to the next pixel across and the next one up, span the triangle's plane.
    vec3 face = cross(normalize(dFdx(surface.eye)), normalize(dFdy(surface.eye)));
    face = dot(face, face) > 0.0 ? normalize(face) : to_eye;
    if (dot(face, to_eye) < 0.0) face = -face;
#endif
    if (FLAT != 0 || !(dot(surface.normal, surface.normal) > 0.0)) return face;
    vec3 n = normalize(surface.normal);
    if (dot(n, face) < 0.0) n = -n;
#if NORMAL_MAP
    n = bumped(n);
#endif
    return n;
}

// Four smooth look-ups average a block of 4 by 4 texels.
float accessibility_here() {
    vec4 clip = uncropped_projection * vec4(surface.eye, 1.0);
    vec2 place = clip.xy / clip.w * 0.5 + 0.5;
    vec2 texel = 1.0 / vec2(textureSize(occlusion_map, 0));
    return 0.25 * (texture(occlusion_map, place + vec2(-1.0, -1.0) * texel).r + texture(occlusion_map, place + vec2(1.0, -1.0) * texel).r +
                   texture(occlusion_map, place + vec2(-1.0, 1.0) * texel).r + texture(occlusion_map, place + vec2(1.0, 1.0) * texel).r);
}

#include "layers.glsl"

void main() {
    vec4 colour = base_colour;
#if LAYERS > 0
    colour.rgb = LIT != 0 ? under_layers(colour.rgb) : to_srgb(under_layers(to_linear(colour.rgb)));
#elif COLOURS
    colour *= surface.colour;
#endif
#if COLOUR_MAP && LAYERS == 0
    vec4 texel = look_up(colour_map, COLOUR);
    colour *= vec4(LIT != 0 ? to_linear(texel.rgb) : texel.rgb, texel.a);
#endif
#if OPACITY_MAP
    vec4 mask = look_up(opacity_map, OPACITY);
    colour.a *= min(mask.g, mask.a);
#endif

    vec3 to_eye = parallel ? vec3(0.0, 0.0, 1.0) : normalize(-surface.eye);
    vec3 n = visible_normal(to_eye);
    float depth = -surface.eye.z;
    float relative_depth = (depth - depth_range.x) / (depth_range.y - depth_range.x);

#if CHECKER && TEXCOORDS
    vec3 cell = floor(vec3(surface.texcoord * CHECKS_ACROSS_TEXTURE, 0.0));
#elif CHECKER
    vec3 cell = floor((eye_to_checker * vec4(surface.eye, 1.0)).xyz);
#endif
#if CHECKER
    colour.rgb = mod(cell.x + cell.y + cell.z, 2.0) < 0.5 ? LIGHT_CHECK : DARK_CHECK;
#endif

#if TINT_BACKS
    if (!gl_FrontFacing) colour.rgb = BACK_FACE_COLOUR;
#endif

#if LIT && SELF_LIT
    colour.rgb = to_srgb(colour.rgb);
#elif LIT
    float rough = roughness, metallic = metal, accessibility = 1.0;
    vec3 glow = emission;
#if OCCLUSION
    accessibility = accessibility_here();
#endif
#if ROUGHNESS_MAP
    rough *= look_up(roughness_map, ROUGHNESS).g;
#endif
#if METAL_MAP
    metallic *= look_up(metal_map, METAL).b;
#endif
#if EMISSION_MAP
    glow *= to_linear(look_up(emission_map, EMISSION).rgb);
#endif
    colour.rgb = to_srgb(min(headlight(colour.rgb, metallic, rough, n, to_eye, accessibility) + glow, 1.0));
#elif SHOW_NORMALS
    colour.rgb = eye_to_world * n * 0.5 + 0.5;
#elif SHOW_DEPTH
    colour.rgb = vec3(1.0 - DEPTH_CONTRAST * clamp(relative_depth, 0.0, 1.0));
#endif

    colour.rgb = mix(colour.rgb, tint.rgb, tint.a);
#if DIM_OUTSIDE
    if (any(greaterThan(abs(surface.subject.xyz), vec3(surface.subject.w * ON_THE_PLANE))))
        colour.rgb = mix(vec3(dot(colour.rgb, vec3(GREY_WEIGHT))), background, FADE_OUTSIDE);
#endif

#if CUT_OUT
    if (colour.a < alpha_cutoff) discard;
#endif
#if ROUND_POINTS
    if (length(gl_PointCoord - 0.5) > 0.5) discard;
#endif

#if DATA
    // Depth is tested as a distance here, so the nearest surface wins however small near is. The scene
    // takes the middle half of the range, which leaves room for rounding at both ends.
    fragment = vec4(eye_to_world * n, depth);
    gl_FragDepth = 0.25 + 0.5 * relative_depth;
#else
    fragment = BLENDED != 0 ? vec4(colour.rgb * colour.a, colour.a) : vec4(colour.rgb, 1.0);
#endif
}
