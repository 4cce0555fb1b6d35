// A studio that travels with the camera: a key light above and to the left, a fill on the right, a rim from behind,
// and a soft sky. Directions are in eye space, colours in linear light.

vec3 sky(vec3 direction) {
    return mix(vec3(0.10, 0.095, 0.09), vec3(0.30, 0.315, 0.34), direction.y * 0.5 + 0.5);
}

// Lambert's diffuse term plus a GGX highlight with Kelemen's visibility term.
vec3 lamp(vec3 to_light, vec3 n, vec3 to_eye, vec3 diffuse, vec3 specular, float roughness) {
    vec3 halfway = normalize(to_light + to_eye);
    float a2 = roughness * roughness * roughness * roughness;
    float n_h = max(dot(n, halfway), 0.0);
    float l_h = max(dot(to_light, halfway), 0.3);
    float spread = n_h * n_h * (a2 - 1.0) + 1.0;
    return max(dot(n, to_light), 0.0) * (diffuse + specular * a2 / (4.0 * spread * spread * l_h * l_h));
}

// `openness` is the share of the sky that the point sees.
vec3 studio(vec3 base, float metal, float roughness, vec3 n, vec3 to_eye, float openness) {
    roughness = clamp(roughness, 0.15, 1.0);
    vec3 diffuse = base * (1.0 - metal);
    vec3 specular = mix(vec3(0.04), base, metal);

    float grazing = 1.0 - clamp(dot(n, to_eye), 0.0, 1.0);
    float fresnel = grazing * grazing * grazing * grazing * (1.0 - roughness);
    vec3 mirrored = sky(mix(reflect(-to_eye, n), n, roughness)) * 1.8;
    vec3 light = diffuse * sky(n) + mix(specular, vec3(0.6), fresnel) * mirrored;

    vec3 lamps = vec3(0.78, 0.755, 0.71) * lamp(vec3(-0.42, 0.60, 0.681), n, to_eye, diffuse, specular, roughness)
               + vec3(0.19, 0.205, 0.235) * lamp(vec3(0.74, -0.08, 0.668), n, to_eye, diffuse, specular, roughness)
               + vec3(0.30) * diffuse * max(dot(n, vec3(0.55, 0.45, -0.704)), 0.0);
    return light * openness + lamps * mix(openness, 1.0, 0.25);
}
