// One face of the sharp cube map.

#include "environment_source.glsl"

uniform mat3 face;   // from (s, t, 1) on the face to a direction
uniform float texel; // its side, in s
uniform float level; // of the picture's mipmaps, at which a texel is half of that

in vec2 texcoord;
out vec4 fragment;

void main() {
    const int GRID = STUDIO != 0 ? 1 : 2; // a picture may have a sun that one look would miss
    vec3 sum = vec3(0.0);
    for (int i = 0; i < GRID * GRID; ++i) {
        vec2 offset = (vec2(i % GRID, i / GRID) + 0.5) / float(GRID) - 0.5;
        sum += source_radiance(normalize(face * vec3(2.0 * texcoord - 1.0 + offset * texel, 1.0)), level);
    }
    fragment = vec4(sum / float(GRID * GRID), 1.0);
}
