// The second half of the split sum (Karis, "Real shading in Unreal Engine 4", 2013): what share of an even light a
// surface mirrors, for n.v across the table and roughness up it. It is red * f0 + green * f90. Blue is the same for sheen.

#include "microfacets.glsl"

const int SAMPLES = 512;
const float LEAST_COSINE = 1e-3;

uniform float side; // in texels; the first and last lie at 0 and 1

out vec4 fragment;

void main() {
    vec2 place = floor(gl_FragCoord.xy) / (side - 1.0);
    float n_v = max(place.x, LEAST_COSINE), alpha = place.y * place.y;
    float sheen_roughness = max(place.y, LEAST_SHEEN_ROUGHNESS);
    vec3 v = vec3(sqrt(1.0 - n_v * n_v), 0.0, n_v), sum = vec3(0.0);
    for (int i = 0; i < SAMPLES; ++i) {
        vec2 square = even_sample(i, SAMPLES);
        vec3 h = ggx_sample(square, alpha), l = reflect(-v, h);
        // The density of l is D (n.h) / (4 v.h), so D cancels.
        float share = l.z > 0.0 ? smith_visibility(l.z, n_v, alpha) * l.z * 4.0 * dot(v, h) / h.z : 0.0;
        sum.rg += share * vec2(1.0 - schlick_weight(dot(v, h)), schlick_weight(dot(v, h)));

        // Sheen is broad, so its directions are spread evenly, with the density 1 / (2 pi).
        l = about_z(square.x, square.y);
        sum.b += 2.0 * PI * charlie_distribution(normalize(l + v).z, sheen_roughness * sheen_roughness) * cloth_visibility(l.z, n_v) * l.z;
    }
    fragment = vec4(sum / float(SAMPLES), 1.0);
}
