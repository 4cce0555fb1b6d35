// The light from every direction, in cells of equal area: across the table it goes once round, and up it y goes from -1 to 1.

#if HEADLIGHT
#include "lighting.glsl"

// For its shadows, a lamp is a disc of 20 degrees.
vec3 disc(vec3 direction, vec3 toward, vec3 colour) {
    const float COSINE = 0.985;
    return step(COSINE, dot(direction, normalize(toward))) * colour / (1.0 - COSINE * COSINE);
}

vec3 source_radiance(vec3 d, float level) {
    return sky(d) + disc(d, KEY_DIRECTION, KEY_COLOUR) + disc(d, FILL_DIRECTION, FILL_COLOUR) + disc(d, RIM_DIRECTION, RIM_COLOUR);
}
#else
#include "environment_source.glsl"
#endif

uniform float level;

in vec2 texcoord;
out vec4 fragment;

void main() {
    float y = 2.0 * texcoord.y - 1.0, turn = 6.28318531 * texcoord.x, ring = sqrt(1.0 - y * y);
    fragment = vec4(source_radiance(vec3(ring * sin(turn), y, ring * cos(turn)), level), 1.0);
}
