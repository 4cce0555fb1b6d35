// The colour of a fragment. The renderer compiles one variant for each combination of switches that it meets.

#ifdef RASTERIZED
#define VARYING
#include "surface.glsl"
#include "rasterized.glsl"
#else
#define VARYING in
#include "surface.glsl"
#endif
#include "colour_space.glsl"
#include "tone_map.glsl"
#include "material.glsl"
#include "inspecting.glsl"
#include "normals.glsl"
#include "shade_lookup.glsl"
#if KEY_LIGHT
#include "key_light.glsl"
#endif
#if ENVIRONMENT
#include "physical.glsl"
#include "glass.glsl"
#else
#include "lighting.glsl"
#endif

uniform float alpha_cutoff;
uniform vec4 centre_of_projection; // w = 0 if the rays are parallel
uniform mat3 eye_to_world;
uniform vec2 depth_range; // the nearest and farthest that the scene comes
uniform vec4 tint;        // mixed in by its alpha
uniform vec3 background;
uniform mat4 eye_to_checker;
uniform float environment_strength, label;

out vec4 fragment;

const float CHECKS_ACROSS_TEXTURE = 16.0;
const vec3 LIGHT_CHECK = vec3(0.75), DARK_CHECK = vec3(0.08, 0.16, 0.3);
const vec3 BACK_FACE_COLOUR = vec3(0.9, 0.05, 0.2);
const float DEPTH_CONTRAST = 0.9;   // the farthest surface is not quite black
const float ON_THE_PLANE = 1.00001; // a face that lies in a plane of the volume counts as inside
const float FADE_OUTSIDE = 0.72, GREY_WEIGHT = 0.33;

vec3 checker() {
    vec3 cell = TEXCOORDS != 0 ? floor(vec3(surface_texcoord * CHECKS_ACROSS_TEXTURE, 0.0)) : floor((eye_to_checker * vec4(surface_eye, 1.0)).xyz);
    return mod(cell.x + cell.y + cell.z, 2.0) < 0.5 ? LIGHT_CHECK : DARK_CHECK;
}

// sRGB, and how much of the pixel it covers; only glass over a transparent background covers less than all.
vec4 lit(Material m, vec3 smooth_n, vec3 n, vec3 to_eye) {
    Shade shade = shade_here(eye_to_world * smooth_n);
    float accessibility = AMBIENT_OCCLUSION != 0 ? shade.matt.g : 1.0;
    if (AMBIENT_OCCLUSION != 0) shade.matt = vec3(1.0);
    shade.matt *= environment_strength;
    shade.glossy *= environment_strength;
#if ENVIRONMENT
    vec3 passed, coat_n = COAT_NORMAL_MAP != 0 ? bumped(smooth_n, coat_normal_map, COAT_NORMAL, coat_normal_scale) : smooth_n;
    m.occlusion *= accessibility;
    vec3 light = physical(m, smooth_n, n, coat_n, to_eye, shade, passed) * exposure;
    return GLASS != 0 ? through_glass(light, passed, m, n, to_eye) : vec4(displayed(light), 1.0);
#else
    vec3 light = headlight(m.base, m.metal, m.roughness, n, to_eye, accessibility) * shade.matt + m.emission;
#if KEY_LIGHT
    vec4 key = key_as_seen(n);
    light += shade.key * key.w * lamp(key.xyz, n, to_eye, m.base * (1.0 - m.metal), mix(vec3(DIELECTRIC_REFLECTANCE), m.base, m.metal),
                                      under_key(max(m.roughness, LEAST_ROUGHNESS)));
#endif
    return vec4(displayed(light * exposure), 1.0);
#endif
}

void main() {
#ifdef RASTERIZED
    look_up_fragment();
#endif
    vec4 colour = colour_here();
    colour.rgb = inspected(colour.rgb);
    if (CHECKER != 0) colour.rgb = checker();
    if (TINT_BACKS != 0 && !gl_FrontFacing) colour.rgb = BACK_FACE_COLOUR;
    Material m = material_here(colour.rgb);

    vec3 to_eye = centre_of_projection.w == 0.0 ? centre_of_projection.xyz : normalize(-surface_eye);
    vec3 smooth_n = visible_normal(to_eye);
    vec3 n = NORMAL_MAP != 0 ? bumped(smooth_n, normal_map, NORMAL, normal_scale) : smooth_n;
    float depth = -surface_eye.z;
    float relative_depth = (depth - depth_range.x) / (depth_range.y - depth_range.x);

    // SHOWN is what this shading makes of those, such as lit(m, smooth_n, n, to_eye); see surface_variant.cpp.
    vec4 shown = SHOWN;

    shown.rgb = mix(shown.rgb, tint.rgb * shown.a, tint.a);
#if DIM_OUTSIDE
    if (any(greaterThan(abs(surface_subject.xyz), vec3(surface_subject.w * ON_THE_PLANE))))
        shown.rgb = mix(vec3(dot(shown.rgb, vec3(GREY_WEIGHT))), background * shown.a, FADE_OUTSIDE);
#endif
#ifdef CUT_AWAY
    if (CUT_AWAY) discard;
#endif
#if CUT_OUT
    if (colour.a < alpha_cutoff) discard;
#endif
#if ROUND_POINTS
    if (length(gl_PointCoord - 0.5) > 0.5) discard;
#endif

#if DATA
    // Depth is tested as a distance here, so the nearest surface wins however small near is. The scene takes the
    // middle half of the range, which leaves room for rounding at both ends.
    fragment = vec4(LABELLED != 0 ? vec3(label, 1.0, 0.0) : eye_to_world * n, depth);
    gl_FragDepth = 0.25 + 0.5 * relative_depth;
#elif GLASS
    fragment = BLENDED != 0 ? mix(behind(surface_eye, 0.0), shown, colour.a) : shown; // it replaces what is behind it
#else
    fragment = BLENDED != 0 ? shown * colour.a : shown;
#endif
}
