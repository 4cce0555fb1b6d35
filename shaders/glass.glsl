// Transmission and volume. What is behind a layer of glass has been drawn already, so the glass looks it up in a copy
// of the picture, which is sRGB multiplied by alpha.

uniform sampler2D backdrop;
uniform mat4 eye_to_backdrop;
uniform float backdrop_height; // of the viewport, in its texels
uniform vec3 absorption;
uniform float model_scale;

vec4 behind(vec3 eye, float level) {
    vec4 place = eye_to_backdrop * vec4(eye, 1.0);
    return textureLod(backdrop, place.xy / place.w, level);
}

// Rough glass blurs, the more the higher its index. The width grows from nothing to the picture's height by equal
// factors, as if that were this many pixels, so a picture looks the same at any size. Four looks hide the mipmap's blocks.
vec4 blurred_behind(vec3 eye, float roughness) {
    const float NOMINAL_HEIGHT = 512.0;
    float texels = (pow(NOMINAL_HEIGHT, roughness * clamp(2.0 * ior - 2.0, 0.0, 1.0)) - 1.0) * backdrop_height / NOMINAL_HEIGHT;
    vec4 place = eye_to_backdrop * vec4(eye, 1.0), sum = vec4(0.0);
    for (int i = 0; i < 4; ++i)
        sum += textureLod(backdrop, place.xy / place.w + (vec2(i & 1, i >> 1) - 0.5) * texels / vec2(textureSize(backdrop, 0)), log2(1.0 + texels));
    return sum / 4.0;
}

// Light falls by the same factor over each unit of its way (Bouguer, Lambert and Beer).
vec3 transmittance(float way) {
    return exp(-absorption * way);
}

// The ray bends by Snell's law as it enters, and leaves after the material's thickness, as KHR_materials_volume suggests.
// It gives sRGB multiplied by alpha.
vec4 through_glass(vec3 own_light, vec3 passed, Material m, vec3 n, vec3 v) {
    float way = m.thickness * surface_scale;
    vec4 seen = blurred_behind(surface_eye + refract(-v, n, 1.0 / ior) * way * model_scale, m.roughness);
    passed *= transmittance(way);
    vec3 colour = displayed(own_light + passed * seen.a * light_shown_as(seen.rgb / max(seen.a, 1e-6)));
    // Over a transparent background, it covers as much as it stops or lights up.
    return vec4(colour, max(1.0 - (1.0 - seen.a) * dot(passed, vec3(1.0 / 3.0)), greatest(colour)));
}
