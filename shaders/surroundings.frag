// The environment, drawn behind the model.

#include "colour_space.glsl"
#include "tone_map.glsl"
#include "environment.glsl"
#include "environment_source.glsl"

uniform mat3 rays; // from (x, y, 1) in normalized device coordinates to a direction in eye space
uniform float blur;

in vec2 texcoord;
out vec4 fragment;

void main() {
    vec3 ray = normalize(rays * vec3(2.0 * texcoord - 1.0, 1.0));
    vec3 light = blur > 0.0 ? mirrored_light(ray, blur) : source_radiance(eye_to_environment * ray, 0.0);
    fragment = vec4(displayed(light * exposure), 1.0);
}
