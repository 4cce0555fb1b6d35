// The headlight: lamps that travel with the camera, set up as a photographer's three-point lighting under a soft sky.
// Directions are unit vectors in eye space, and colours are linear light. A lamp's colour is what it makes of a white
// surface that faces it, so the 1/pi of Lambert's law is already in it.

const vec3 KEY_DIRECTION = vec3(-0.42, 0.60, 0.681); // above and to the left: it shows the shape
const vec3 KEY_COLOUR = vec3(0.78, 0.755, 0.71);     // a little warm
const vec3 FILL_DIRECTION = vec3(0.74, -0.08, 0.668); // on the right: it lifts the key's shade
const vec3 FILL_COLOUR = vec3(0.19, 0.205, 0.235);    // a quarter as strong, and cool
const vec3 RIM_DIRECTION = vec3(0.55, 0.45, -0.704); // from behind: it parts the outline from the background
const vec3 RIM_COLOUR = vec3(0.30);
const vec3 GROUND_COLOUR = vec3(0.10, 0.095, 0.09);
const vec3 ZENITH_COLOUR = vec3(0.30, 0.315, 0.34);

// Plastic, glass and paint, with an index of refraction of 1.5, mirror ((1.5 - 1) / (1.5 + 1))^2 of the light head on.
const float DIELECTRIC_REFLECTANCE = 0.04;

// These are chosen by eye.
const float LEAST_ROUGHNESS = 0.15;     // a lamp is a point, so a perfect mirror would show none of it
const float LEAST_HALFWAY_COSINE = 0.3; // keeps a highlight finite where a lamp faces the eye
const float MIRRORED_SKY_GAIN = 1.8;    // metal has no diffuse light, and would be too dark under so dim a sky
const float GRAZING_REFLECTANCE = 0.6;  // 1 in nature, which would draw a bright line round everything
const float UNOCCLUDED_LAMP_SHARE = 0.25; // ambient occlusion is about the sky, so it dims the lamps less

vec3 sky(vec3 direction) {
    return mix(GROUND_COLOUR, ZENITH_COLOUR, direction.y * 0.5 + 0.5);
}

// A rough surface is many tiny mirrors. Those that face halfway between the lamp and the eye make the highlight, and
// this is how many do, times pi: the GGX distribution (Walter et al. 2007), with alpha = roughness^2 (Burley 2012).
float facet_density(float n_dot_h, float roughness) {
    float alpha_squared = roughness * roughness * roughness * roughness;
    float spread = n_dot_h * n_dot_h * (alpha_squared - 1.0) + 1.0;
    return alpha_squared / (spread * spread);
}

// The mirrors hide and shade one another (Kelemen and Szirmay-Kalos 2001).
float facet_visibility(float l_dot_h) {
    float cosine = max(l_dot_h, LEAST_HALFWAY_COSINE);
    return 1.0 / (4.0 * cosine * cosine);
}

// Lambert's cosine law: a slanted surface spreads the same light over more area.
float irradiance(vec3 n, vec3 to_light) {
    return max(dot(n, to_light), 0.0);
}

vec3 lamp(vec3 to_light, vec3 n, vec3 to_eye, vec3 diffuse, vec3 specular, float roughness) {
    vec3 halfway = normalize(to_light + to_eye);
    float highlight = facet_density(max(dot(n, halfway), 0.0), roughness) * facet_visibility(dot(to_light, halfway));
    return irradiance(n, to_light) * (diffuse + specular * highlight);
}

// Everything mirrors more at a grazing angle. This is Schlick's (1994) curve with a fourth power for his fifth, and
// weaker on a rough surface, whose facets are seen from many angles.
float grazing_share(vec3 n, vec3 to_eye, float roughness) {
    float grazing = 1.0 - clamp(dot(n, to_eye), 0.0, 1.0);
    return grazing * grazing * grazing * grazing * (1.0 - roughness);
}

// `accessibility` is the share of the sky that the point sees.
vec3 headlight(vec3 base, float metal, float roughness, vec3 n, vec3 to_eye, float accessibility) {
    roughness = clamp(roughness, LEAST_ROUGHNESS, 1.0);
    // A metal's colour is in what it mirrors; anything else scatters its colour from under a colourless sheen.
    vec3 diffuse = base * (1.0 - metal);
    vec3 specular = mix(vec3(DIELECTRIC_REFLECTANCE), base, metal);

    // The rougher the surface, the nearer to its normal lies the middle of what it mirrors.
    vec3 mirrored = sky(mix(reflect(-to_eye, n), n, roughness)) * MIRRORED_SKY_GAIN;
    vec3 reflectance = mix(specular, vec3(GRAZING_REFLECTANCE), grazing_share(n, to_eye, roughness));
    vec3 from_sky = diffuse * sky(n) + reflectance * mirrored;

    vec3 from_lamps = KEY_COLOUR * lamp(KEY_DIRECTION, n, to_eye, diffuse, specular, roughness)
                    + FILL_COLOUR * lamp(FILL_DIRECTION, n, to_eye, diffuse, specular, roughness)
                    + RIM_COLOUR * diffuse * irradiance(n, RIM_DIRECTION);
    return from_sky * accessibility + from_lamps * mix(accessibility, 1.0, UNOCCLUDED_LAMP_SHARE);
}
