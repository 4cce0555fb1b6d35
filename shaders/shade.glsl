// How much of its light reaches the surface in each pixel, as it is kept in a texture of whole numbers.

struct Shade {
    vec3 matt;    // the share of the environment that falls on it
    float glossy; // the share of what it would mirror
    float key;
};

uint in_thirty_bits(vec3 shares) {
    uvec3 steps = uvec3(clamp(shares, 0.0, 1.0) * 1023.0 + 0.5);
    return steps.x | steps.y << 10 | steps.z << 20;
}

vec3 shares_in(uint bits) { return vec3(ivec3(uvec3(bits) >> uvec3(0, 10, 20) & 1023u)) / 1023.0; }

// With the surface's world normal and depth, by which a fragment tells its own from its neighbours'. Where no
// model is, the last number is 0, and the first is the ground's darkness.
uvec4 kept_shade(vec4 surface, Shade shade) {
    return uvec4(floatBitsToUint(surface.w), in_thirty_bits(0.5 * surface.xyz + 0.5), in_thirty_bits(shade.matt),
                 in_thirty_bits(vec3(shade.glossy, shade.key, 1.0)));
}
