// The environment before any blurring: the studio, or an equirectangular picture.

#if STUDIO
#include "studio.glsl"

vec3 source_radiance(vec3 direction, float level) { return studio(direction); }
#else
uniform sampler2D panorama;

// The picture's middle is +x, with +z a quarter of the way to its right, as most tools have it. Its top row is +y.
vec3 source_radiance(vec3 direction, float level) {
    const float HALF_TURN = 3.14159265;
    float bearing = direction.xz == vec2(0.0) ? 0.0 : atan(direction.z, direction.x);
    return textureLod(panorama, vec2(0.5 + 0.5 * bearing / HALF_TURN, acos(clamp(direction.y, -1.0, 1.0)) / HALF_TURN), level).rgb;
}
#endif
