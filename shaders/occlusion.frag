// How much of the sky each pixel sees, judged from the surfaces around it in the picture (after McGuire et al.,
// "The Alchemy screen-space ambient obscurance algorithm", 2011).

uniform sampler2D surfaces; // the world normal, and in alpha the depth; zero where nothing is
uniform mat4 projection;
uniform mat3 world_to_eye;
uniform float radius; // how far to look, in world units

in vec2 texcoord;
out vec4 fragment;

vec3 eye_position(vec2 place, float depth) {
    vec4 on_axis = projection * vec4(0.0, 0.0, -depth, 1.0);
    return vec3(inverse(mat2(projection)) * ((2.0 * place - 1.0) * on_axis.w - on_axis.xy), -depth);
}

void main() {
    vec4 here = texture(surfaces, texcoord);
    fragment = vec4(1.0);
    if (here.xyz == vec3(0.0)) return;
    vec3 p = eye_position(texcoord, here.w);
    vec3 n = world_to_eye * here.xyz;
    vec2 size = vec2(textureSize(surfaces, 0));
    vec2 reach = min(0.5 * radius * abs(vec2(projection[0][0], projection[1][1])) / (projection * vec4(p, 1.0)).w, 0.15);

    // Each pixel of a 4 by 4 block turns and stretches the spiral differently; averaging a block removes the pattern.
    ivec2 cell = ivec2(gl_FragCoord.xy) & 3;
    float shift = (float(cell.x + 4 * cell.y) + 0.5) / 16.0;
    const int taps = 12;
    float hidden = 0.0;
    for (int i = 0; i < taps; ++i) {
        float along = (float(i) + fract(shift * 7.0)) / float(taps);
        float angle = 2.39996 * float(i) + 6.28319 * shift;
        vec2 place = (floor((texcoord + reach * along * vec2(cos(angle), sin(angle))) * size) + 0.5) / size;
        vec4 there = texture(surfaces, place);
        vec3 v = (eye_position(place, there.w) - p) / radius;
        if (there.xyz != vec3(0.0))
            hidden += max(dot(v, n) / (length(v) + 0.002) - 0.08, 0.0) * clamp(1.6 - 0.8 * length(v), 0.0, 1.0);
    }
    fragment = vec4(vec3(clamp(1.0 - 2.1 * hidden / float(taps), 0.12, 1.0)), 1.0);
}
