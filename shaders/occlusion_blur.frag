// Averages out the pattern of occlusion.frag, which repeats every four pixels, among the pixels of one surface.

#include "shade.glsl"

uniform sampler2D surfaces, accessibility;
uniform vec2 shade_texel; // as in shade_lookup.glsl

out uvec4 fragment;

vec4 seen_at(ivec2 place) { return texelFetch(surfaces, clamp(place, ivec2(0), textureSize(surfaces, 0) - 1), 0); }

// The lesser of the steps to either side, since the other may be off an edge.
float slope_along(ivec2 place, ivec2 way, float depth) {
    float before = depth - seen_at(place - way).w, after = seen_at(place + way).w - depth;
    return abs(before) < abs(after) ? before : after;
}

void main() {
    ivec2 place = ivec2(gl_FragCoord.xy);
    vec4 here = seen_at(place);
    fragment = uvec4(0);
    if (here.xyz == vec3(0.0)) return;
    vec2 slope = vec2(slope_along(place, ivec2(1, 0), here.w), slope_along(place, ivec2(0, 1), here.w)), sum = vec2(0.0);
    float tolerance = 4.0 * abs(shade_texel.x + shade_texel.y * here.w) + abs(slope.x) + abs(slope.y);
    for (int i = 0; i < 25; ++i) {
        ivec2 away = ivec2(i % 5, i / 5) - 2, other = clamp(place + away, ivec2(0), textureSize(surfaces, 0) - 1);
        vec4 there = seen_at(other);
        vec2 share = min(2.5 - abs(vec2(away)), 1.0); // the two ends are one step of the pattern
        if (abs(there.w - here.w - dot(slope, vec2(away))) < tolerance && dot(there.xyz, here.xyz) > 0.5)
            sum += share.x * share.y * vec2(texelFetch(accessibility, other, 0).r, 1.0);
    }
    fragment = kept_shade(here, Shade(vec3(sum.x / max(sum.y, 1e-6)), 1.0, 1.0));
}
