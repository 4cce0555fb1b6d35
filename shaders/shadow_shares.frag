// Turns the sums of shadow_sum.frag into shares. Each light's sums are of a power of 1.

#include "shade.glsl"

uniform sampler2D surfaces, sky_blocked, sky_total, key_blocked, key_total;
uniform vec2 powers; // of the sky and the key

out uvec4 fragment;

void main() {
    ivec2 place = ivec2(gl_FragCoord.xy);
    vec4 here = texelFetch(surfaces, place, 0);
    mat4 sums = mat4(texelFetch(sky_blocked, place, 0), texelFetch(sky_total, place, 0), texelFetch(key_blocked, place, 0),
                     texelFetch(key_total, place, 0));
    vec4 sky = 1.0 - sums[0] / max(sums[1], 1e-9);
    fragment = here.xyz == vec3(0.0) ? uvec4(0) : kept_shade(here, Shade(sky.rgb, sky.a, 1.0 - sums[2].g / max(sums[3].g, 1e-9)));
    if (length(here.xyz) < 1.5) return;
    vec4 grey = vec4(0.2126, 0.7152, 0.0722, 0.0) * sums;
    float darkness = (length(here.xyz) - 2.0) * dot(powers, grey.xz) / max(dot(powers, grey.yw), 1e-9);
    fragment = uvec4(floatBitsToUint(darkness), 0, 0, 0);
}
