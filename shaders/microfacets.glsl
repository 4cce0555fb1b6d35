// A rough surface is many tiny mirrors. These are the terms of that model, as appendix B of the glTF specification and
// KHR_materials_sheen give them. n is the normal, v points to the eye, l to the light, and h halfway between the two.
// Alpha is roughness squared (Burley 2012).

const float PI = 3.14159265;

// How many of the mirrors face h (Trowbridge and Reitz 1975; Walter et al. 2007).
float ggx_distribution(float n_h, float alpha) {
    float spread = n_h * n_h * (alpha * alpha - 1.0) + 1.0;
    return alpha * alpha / (PI * spread * spread);
}

// The share of them that is neither hidden nor shaded, over 4 (n.l) (n.v) (Smith 1967; Heitz 2014).
float smith_visibility(float n_l, float n_v, float alpha) {
    float a2 = alpha * alpha;
    return 0.5 / (n_l * sqrt(n_v * n_v * (1.0 - a2) + a2) + n_v * sqrt(n_l * n_l * (1.0 - a2) + a2));
}

// How far reflectance has gone from its value head on to its value at a grazing angle (Schlick 1994).
float schlick_weight(float cosine) {
    float x = 1.0 - clamp(cosine, 0.0, 1.0);
    return x * x * x * x * x;
}

// Cloth is fibres that stand up from the surface (Estevez and Kulla 2017).
float charlie_distribution(float n_h, float alpha) {
    return (2.0 + 1.0 / alpha) * pow(max(1.0 - n_h * n_h, 0.0), 0.5 / alpha) / (2.0 * PI);
}

// Neubelt and Pettineo 2013.
float cloth_visibility(float n_l, float n_v) {
    return min(1.0 / (4.0 * (n_l + n_v - n_l * n_v)), 1.0);
}

const float LEAST_SHEEN_ROUGHNESS = 0.07; // below it, the power above is more than a float can hold

uint bits_reversed(uint bits) {
    bits = (bits & 0x55555555u) << 1 | (bits >> 1 & 0x55555555u);
    bits = (bits & 0x33333333u) << 2 | (bits >> 2 & 0x33333333u);
    bits = (bits & 0x0F0F0F0Fu) << 4 | (bits >> 4 & 0x0F0F0F0Fu);
    bits = (bits & 0x00FF00FFu) << 8 | (bits >> 8 & 0x00FF00FFu);
    return bits << 16 | bits >> 16;
}

// The i-th of `count` points that cover the unit square evenly (Hammersley 1960).
vec2 even_sample(int i, int count) {
    const float TWO_TO_THE_32 = 4294967296.0;
    return vec2((float(i) + 0.5) / float(count), float(bits_reversed(uint(i))) / TWO_TO_THE_32);
}

vec3 about_z(float cosine, float turns) {
    return vec3(sqrt(1.0 - cosine * cosine) * vec2(cos(2.0 * PI * turns), sin(2.0 * PI * turns)), cosine);
}

// A mirror's normal, with n along z, drawn with the density D(h) (n.h) (Walter et al. 2007, equation 35).
vec3 ggx_sample(vec2 square, float alpha) {
    return about_z(sqrt(min((1.0 - square.x) / (1.0 + (alpha * alpha - 1.0) * square.x), 1.0)), square.y);
}
