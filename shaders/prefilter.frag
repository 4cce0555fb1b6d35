// The first half of the split sum (Karis 2013): the environment as a surface of one roughness mirrors it head on. At
// roughness 1 the mirrors face every way alike, which leaves the cosine: that level is also the light for a matt surface.

#include "microfacets.glsl"

uniform samplerCube sharp;
uniform mat3 face;
uniform float alpha;
uniform int samples;

in vec2 texcoord;
out vec4 fragment;

void main() {
    vec3 n = normalize(face * vec3(2.0 * texcoord - 1.0, 1.0));
    vec3 across = normalize(cross(face[1], n));
    mat3 frame = mat3(across, cross(n, across), n);
    float side = float(textureSize(sharp, 0).x), texel_solid_angle = 4.0 * PI / (6.0 * side * side);

    vec4 sum = vec4(0.0);
    for (int i = 0; i < samples; ++i) {
        vec3 h = ggx_sample(even_sample(i, samples), alpha), l = reflect(vec3(0.0, 0.0, -1.0), h);
        // Each sample stands for a patch of sky, and reads the mipmap whose texels are that large (Krivanek and Colbert,
        // "Real-time shading with filtered importance sampling", 2008).
        float solid_angle = 4.0 / (float(samples) * ggx_distribution(h.z, alpha));
        float level = max(0.5 * log2(solid_angle / texel_solid_angle), 0.0);
        sum += max(l.z, 0.0) * vec4(textureLod(sharp, frame * l, level).rgb, 1.0);
    }
    fragment = sum / sum.a;
}
