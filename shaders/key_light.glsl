// The key light: a distant disc.

uniform vec4 key_light; // the way to it in eye space, and the sine of half its width
uniform float key_strength;

// The light on a surface, over that on one which faces it. Once the disc dips below the surface's horizon this is more
// than the cosine (Lagarde and de Rousiers, "Moving Frostbite to physically based rendering", 2014, section 4.7.2).
float key_irradiance(vec3 n) {
    float cosine = dot(n, key_light.xyz), s = key_light.w;
    if (abs(cosine) >= s || s < 0.02) return max(cosine, 0.0);
    float sine = sqrt(1.0 - cosine * cosine), x = sqrt(1.0 / (s * s) - 1.0), y = clamp(-x * cosine / sine, -1.0, 1.0);
    float chord = sine * sqrt(1.0 - y * y);
    return max(cosine * acos(y) - x * chord + atan(chord, x) / (s * s), 0.0) / 3.14159265;
}

// The middle of what the surface sees of it, and in w the factor that makes a small lamp there as bright.
vec4 key_as_seen(vec3 n) {
    float irradiance = key_irradiance(n);
    vec3 way = normalize(key_light.xyz + n * (irradiance - dot(n, key_light.xyz)));
    return vec4(way, key_strength * irradiance / max(dot(n, way), 1e-4));
}

// A wide lamp's highlight is like a small one's on a rougher surface. The mirrors' slopes spread by half its angle.
float under_key(float roughness) { return pow(min(pow(roughness, 4.0) + 0.16 * key_light.w * key_light.w, 1.0), 0.25); }
