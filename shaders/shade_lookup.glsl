// The shade was worked out for one surface a pixel. A fragment at an edge may be of another, so it takes the mean of
// those neighbours that lie in its own plane (Kopf et al., "Joint bilateral upsampling", 2007).

#include "shade.glsl"

#if AMBIENT_OCCLUSION || SHADOWS
uniform usampler2D shades;
uniform mat4 eye_to_shade;
uniform vec2 shade_texel; // its side in world units: at depth 0, and what each unit of depth adds

Shade shade_here(vec3 world_normal) {
    vec4 projected = eye_to_shade * vec4(surface_eye, 1.0);
    vec2 place = projected.xy / projected.w;
    float depth = -surface_eye.z;
    vec2 slope = vec2(dFdx(depth) / dFdx(place.x), dFdy(depth) / dFdy(place.y));
    float tolerance = abs(shade_texel.x + shade_texel.y * depth) + 0.5 * (abs(slope.x) + abs(slope.y));
    vec3 matt = vec3(1e-20), others = vec3(1e-20);
    for (int i = 0; i < 9; ++i) {
        ivec2 texel = clamp(ivec2(floor(place)) + ivec2(i % 3, i / 3) - 1, ivec2(0), textureSize(shades, 0) - 1);
        uvec4 kept = texelFetch(shades, texel, 0);
        vec2 away = vec2(texel) + 0.5 - place, tent = max(1.5 - abs(away), 0.0);
        float gap = (uintBitsToFloat(kept.x) - depth - dot(slope, away)) / tolerance;
        float alike = max(dot(2.0 * shares_in(kept.y) - 1.0, world_normal), 0.3);
        alike *= alike / (1.0 + gap * gap);
        float weight = kept.w == 0u ? 0.0 : tent.x * tent.y * alike * alike;
        matt += weight * shares_in(kept.z);
        others += weight * shares_in(kept.w);
    }
    return Shade(matt / others.z, others.x / others.z, others.y / others.z);
}
#else
Shade shade_here(vec3 world_normal) { return Shade(vec3(1.0), 1.0, 1.0); }
#endif
