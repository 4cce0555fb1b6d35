// The shadow on the ground: black, and as opaque as the share of the light that is blocked.

#include "shade.glsl"

uniform usampler2D shades;
uniform vec4 to_shade; // a factor and a term, from the pixels that are drawn into

out vec4 fragment;

void main() {
    vec2 place = gl_FragCoord.xy * to_shade.xy + to_shade.zw, sum = vec2(0.0, 1e-6);
    for (int i = 0; i < 9; ++i) {
        ivec2 texel = clamp(ivec2(floor(place)) + ivec2(i % 3, i / 3) - 1, ivec2(0), textureSize(shades, 0) - 1);
        uvec4 kept = texelFetch(shades, texel, 0);
        vec2 tent = max(1.5 - abs(vec2(texel) + 0.5 - place), 0.0);
        if (kept.w == 0u) sum += tent.x * tent.y * vec2(uintBitsToFloat(kept.x), 1.0); // where no model is
    }
    fragment = vec4(0.0, 0.0, 0.0, sum.x / sum.y);
}
