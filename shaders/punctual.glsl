// The key light, and the file's own lamps by KHR_lights_punctual. Places and directions are in eye space.

const float LEAST_LAMP_ROUGHNESS = 0.05; // a lamp is a point, so a perfect mirror would show none of it

float highlight(vec3 n, vec3 v, vec3 l, float roughness) {
    float alpha = pow(max(roughness, LEAST_LAMP_ROUGHNESS), 2.0), n_l = max(dot(n, l), 0.0);
    return ggx_distribution(max(dot(n, normalize(l + v)), 0.0), alpha) * smith_visibility(n_l, max(dot(n, v), LEAST_VIEW_COSINE), alpha) * n_l;
}

// What leaves toward the eye for each lux from the direction l.
vec3 response(Material m, Layers layers, vec3 n, vec3 coat_n, vec3 v, vec3 l) {
    vec3 h = normalize(l + v);
    float n_l = max(dot(n, l), 0.0), grazing = schlick_weight(dot(v, h));
    vec3 dielectric = mix(dielectric_reflectance(m), vec3(m.specular), grazing);
    vec3 diffuse = m.base * (1.0 - m.metal) * (1.0 - m.transmission) * (1.0 - greatest(dielectric));
    vec3 light = (diffuse + layers.often) / PI * n_l + mix(dielectric, mix(m.base, vec3(1.0), grazing), m.metal) * highlight(n, v, l, m.roughness);
    if (HAS_SHEEN != 0)
        light = light * layers.under_sheen + m.sheen * n_l * cloth_visibility(n_l, max(dot(n, v), LEAST_VIEW_COSINE)) *
                charlie_distribution(max(dot(n, h), 0.0), pow(max(m.sheen_roughness, LEAST_SHEEN_ROUGHNESS), 2.0));
    if (HAS_COAT != 0)
        light = light * layers.under_coat + m.coat * mix(COAT_REFLECTANCE, 1.0, grazing) * highlight(coat_n, v, l, m.coat_roughness);
    return light;
}

#if KEY_LIGHT
vec3 from_key_light(Material m, Layers layers, vec3 n, vec3 coat_n, vec3 v) {
    vec4 lamp = key_as_seen(n);
    m.roughness = under_key(m.roughness);
    m.coat_roughness = under_key(m.coat_roughness);
    return PI * lamp.w * response(m, layers, n, coat_n, v, lamp.xyz);
}
#else
vec3 from_key_light(Material m, Layers layers, vec3 n, vec3 coat_n, vec3 v) { return vec3(0.0); }
#endif

#if LIGHTS > 0
uniform vec4 light_places[LIGHTS];      // w is 0 for a directional light, whose xyz points at it
uniform vec4 light_axes[LIGHTS];        // where a spot points, and in w one over its range
uniform vec4 light_intensities[LIGHTS];
uniform vec4 light_cones[LIGHTS];       // x * cosine + y runs from 0 at the outer cone to 1 at the inner
uniform float world_per_file_unit;

// The inverse square law, brought smoothly to nothing at the range.
float falloff(float gap, float over_range) {
    float reach = gap * over_range;
    return clamp(1.0 - reach * reach * reach * reach, 0.0, 1.0) / max(gap * gap, 1e-12);
}

vec3 from_file_lights(Material m, Layers layers, vec3 n, vec3 coat_n, vec3 v) {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < LIGHTS; ++i) {
        vec3 toward = light_places[i].xyz - surface_eye * light_places[i].w, l = normalize(toward);
        float cone = clamp(dot(light_axes[i].xyz, -l) * light_cones[i].x + light_cones[i].y, 0.0, 1.0);
        float share = light_places[i].w == 0.0 ? 1.0 : falloff(length(toward) / world_per_file_unit, light_axes[i].w) * cone * cone;
        sum += light_intensities[i].rgb * share * response(m, layers, n, coat_n, v, l);
    }
    return sum;
}
#else
vec3 from_file_lights(Material m, Layers layers, vec3 n, vec3 coat_n, vec3 v) { return vec3(0.0); }
#endif
