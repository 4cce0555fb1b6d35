// The prefiltered environment. Its last levels are for rougher and rougher surfaces; see app/render/environment.cpp.

uniform samplerCube environment;
uniform mat3 eye_to_environment;
uniform vec3 environment_levels; // how many come before the rough ones, how many of those, and the power of roughness

vec3 mirrored_light(vec3 direction, float roughness) {
    float rough_level = environment_levels.y * pow(roughness, environment_levels.z);
    return textureLod(environment, eye_to_environment * direction, rough_level + environment_levels.x * min(rough_level, 1.0)).rgb;
}

// The light on a surface that faces a direction, over pi.
vec3 matt_light(vec3 direction) {
    return textureLod(environment, eye_to_environment * direction, environment_levels.x + environment_levels.y).rgb;
}
