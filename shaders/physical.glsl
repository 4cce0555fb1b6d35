// glTF's material under an environment and the file's own lights. From the top down it has a clear coat, sheen, and then
// either metal, or a dielectric that mirrors some light and scatters or transmits the rest. Each layer passes on just
// what it does not send back, so no light is gained or lost.

#include "microfacets.glsl"
#include "environment.glsl"

uniform sampler2D albedo_table;

const float COAT_REFLECTANCE = 0.04; // an index of 1.5, by KHR_materials_clearcoat
const float LEAST_VIEW_COSINE = 1e-3;

float greatest(vec3 c) {
    return max(c.r, max(c.g, c.b));
}

vec3 albedos(float n_v, float roughness) {
    vec2 size = vec2(textureSize(albedo_table, 0));
    return textureLod(albedo_table, (vec2(n_v, roughness) * (size - 1.0) + 0.5) / size, 0.0).rgb;
}

// Fresnel's reflectance head on, tinted and scaled by KHR_materials_specular.
vec3 dielectric_reflectance(Material m) {
    float amplitude = (ior - 1.0) / (ior + 1.0);
    return min(amplitude * amplitude * m.specular_colour, 1.0) * m.specular;
}

// Light that one mirror sends into another is not in the table. It goes on bouncing, losing a share each time, and
// comes out in no particular direction (Fdez-Aguera, "A multiple-scattering microfacet model for real-time image-based
// lighting", 2019). With it, a white metal sends back everything.
struct Scattering {
    vec3 once, often;
};

Scattering scattering(vec3 f0, float f90, vec2 table) {
    const float MEAN_SCHLICK_WEIGHT = 1.0 / 21.0; // over the hemisphere
    vec3 once = f0 * table.x + f90 * table.y, mean = mix(f0, vec3(f90), MEAN_SCHLICK_WEIGHT);
    float trapped = 1.0 - table.x - table.y;
    return Scattering(once, once * mean * trapped / (1.0 - mean * trapped));
}

// A rough reflection leans from the mirror direction toward the normal (Lagarde and de Rousiers, "Moving Frostbite to
// physically based rendering", 2014), here by alpha squared.
vec3 reflection(vec3 n, vec3 v, float roughness) {
    float alpha = roughness * roughness;
    return mirrored_light(normalize(mix(reflect(-v, n), n, alpha * alpha)), roughness);
}

// An occlusion map is for light from all round; a narrow reflection escapes more of it (Lagarde and de Rousiers 2014).
float specular_occlusion(float n_v, float occlusion, float roughness) {
    return clamp(pow(n_v + occlusion, exp2(-16.0 * roughness - 1.0)) - 1.0 + occlusion, 0.0, 1.0);
}

// Where the normal turns fast, one pixel holds many directions, which is the same as being rougher (Kaplanyan et al. 2016).
float roughness_within_pixel(vec3 n) {
#ifdef RASTERIZED
    return normal_turn;
#else
    return POINTS != 0 ? 0.0 : greatest(max(abs(dFdx(n)), abs(dFdy(n))));
#endif
}

// What each layer does with light, for one direction of view.
struct Layers {
    vec3 once, often; // mirrored by the base
    vec3 inward;      // what enters the dielectric and takes its colour
    float sheen, coat; // their albedos, before the sheen's colour
    float under_sheen, under_coat;
};

Layers layers_of(Material m, float n_v, float coat_n_v) {
    vec2 table = albedos(n_v, m.roughness).xy;
    Scattering dielectric = scattering(dielectric_reflectance(m), m.specular, table), metallic = scattering(m.base, 1.0, table);
    float sheen_albedo = HAS_SHEEN != 0 ? albedos(n_v, m.sheen_roughness).z : 0.0;
    float coat_albedo = HAS_COAT != 0 ? m.coat * dot(albedos(coat_n_v, m.coat_roughness).xy, vec2(COAT_REFLECTANCE, 1.0)) : 0.0;
    return Layers(mix(dielectric.once, metallic.once, m.metal), mix(dielectric.often, metallic.often, m.metal),
                  m.base * (1.0 - m.metal) * (1.0 - greatest(dielectric.once + dielectric.often)), sheen_albedo, coat_albedo,
                  1.0 - greatest(m.sheen) * sheen_albedo, 1.0 - coat_albedo);
}

#include "punctual.glsl"

// The light that leaves toward the eye. `passed` is the share of the light from behind that is to be added to it.
vec3 physical(Material m, vec3 smooth_n, vec3 n, vec3 coat_n, vec3 v, Shade shade, out vec3 passed) {
    m.roughness = min(m.roughness + roughness_within_pixel(smooth_n), 1.0);
    m.coat_roughness = min(m.coat_roughness + roughness_within_pixel(smooth_n), 1.0);
    if (GLASS == 0) m.transmission = 0.0;
    float n_v = clamp(dot(n, v), LEAST_VIEW_COSINE, 1.0);
    Layers layers = layers_of(m, n_v, clamp(dot(coat_n, v), LEAST_VIEW_COSINE, 1.0));

    vec3 matt = matt_light(n) * m.occlusion * shade.matt;
    vec3 light = layers.once * reflection(n, v, m.roughness) * mix(vec3(shade.glossy), shade.matt, m.roughness * m.roughness) *
                 specular_occlusion(n_v, m.occlusion, m.roughness)
               + (layers.often + layers.inward * (1.0 - m.transmission)) * matt;
    light = light * layers.under_sheen + m.sheen * layers.sheen * matt + m.emission;
    if (HAS_COAT != 0) light = light * layers.under_coat + layers.coat * reflection(coat_n, v, m.coat_roughness) * m.occlusion * shade.glossy;

    passed = layers.inward * m.transmission * layers.under_sheen * layers.under_coat;
    return light + shade.key * from_key_light(m, layers, n, coat_n, v) + from_file_lights(m, layers, n, coat_n, v);
}
