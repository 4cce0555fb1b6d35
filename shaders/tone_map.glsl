// From light, which has no upper limit, to what a screen can show.

uniform float exposure; // a factor

// Khronos PBR Neutral (2024), with its constants. Under an even light of 1, a base colour up to 0.8 comes out as it is:
// the 0.04 that any surface mirrors is taken away. What is brighter is squeezed below 1, and pales as it is.
const float SURFACE_REFLECTION = 0.04, COMPRESSION_START = 0.8 - SURFACE_REFLECTION, DESATURATION = 0.15;
const float HEADROOM = 1.0 - COMPRESSION_START;

vec3 neutral(vec3 light) {
    float least = min(light.r, min(light.g, light.b));
    light -= least < 2.0 * SURFACE_REFLECTION ? least - least * least / (4.0 * SURFACE_REFLECTION) : SURFACE_REFLECTION;
    float peak = max(light.r, max(light.g, light.b));
    if (peak < COMPRESSION_START) return light;
    float squeezed = 1.0 - HEADROOM * HEADROOM / (peak + HEADROOM - COMPRESSION_START);
    return mix(vec3(squeezed), light * (squeezed / peak), 1.0 / (DESATURATION * (peak - squeezed) + 1.0));
}

// Exposed light as sRGB.
vec3 displayed(vec3 light) {
    return to_srgb(TONE_MAP != 0 ? neutral(light) : min(light, 1.0));
}

// The way back, for what has been drawn already and is then seen through glass. Pure white would be infinitely bright,
// so the squeeze is undone only this far, and the paling not at all.
const float BRIGHTEST_UNDONE = 0.92;

vec3 light_shown_as(vec3 srgb) {
    vec3 light = to_linear(srgb);
    if (TONE_MAP == 0) return light;
    float peak = max(light.r, max(light.g, light.b));
    if (peak > COMPRESSION_START)
        light *= (HEADROOM * HEADROOM / (1.0 - min(peak, BRIGHTEST_UNDONE)) - HEADROOM + COMPRESSION_START) / peak;
    float least = min(light.r, min(light.g, light.b));
    return light + (least < SURFACE_REFLECTION ? sqrt(4.0 * SURFACE_REFLECTION * least) - least : SURFACE_REFLECTION);
}
