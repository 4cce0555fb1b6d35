// Light adds up in linear units; images and the screen are encoded as sRGB (IEC 61966-2-1), which spends more
// of its 256 steps on dark tones, as the eye does. The numbers are the standard's: a power of 2.4, joined near black to
// a straight line so that its slope stays finite.

vec3 to_linear(vec3 c) {
    return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), greaterThan(c, vec3(0.04045)));
}

vec3 to_srgb(vec3 c) {
    return mix(c * 12.92, 1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, greaterThan(c, vec3(0.0031308)));
}
