// How much of the sky each pixel sees, judged from the surfaces around it in the picture (after McGuire et al.,
// "The Alchemy screen-space ambient obscurance algorithm", 2011).

uniform sampler2D surfaces; // the world normal, and in alpha the depth; zero where nothing is
uniform mat4 projection;
uniform mat3 world_to_eye;
uniform float radius; // how far to look, in world units

in vec2 texcoord;
out vec4 fragment;

const int TAPS = 12;
const float GOLDEN_ANGLE = 2.39996, FULL_TURN = 6.28319; // taps that far apart in angle cover a disc evenly
const float LONGEST_REACH = 0.15; // of the picture

// These are chosen by eye. Lengths are in radii.
const float SOFTENING = 0.002;   // no divide by zero at the pixel itself
const float LEAST_COSINE = 0.08; // a nearly flat surface does not shade itself
const float FADE_END = 2.0, FADE_RATE = 0.8; // what is far in front hides no sky
const float STRENGTH = 2.1, DARKEST = 0.12;

// The inverse of the projection, for a known depth; see unproject() in app/viewing/pipeline.cpp.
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
    vec2 reach = min(0.5 * radius * abs(vec2(projection[0][0], projection[1][1])) / (projection * vec4(p, 1.0)).w, LONGEST_REACH);

    // Each pixel of a 4 by 4 block turns and stretches the spiral differently; averaging a block removes the pattern.
    ivec2 cell = ivec2(gl_FragCoord.xy) & 3;
    float shift = (float(cell.x + 4 * cell.y) + 0.5) / 16.0;
    float hidden = 0.0;
    for (int i = 0; i < TAPS; ++i) {
        float along = (float(i) + fract(shift * 7.0)) / float(TAPS);
        float angle = GOLDEN_ANGLE * float(i) + FULL_TURN * shift;
        vec2 place = (floor((texcoord + reach * along * vec2(cos(angle), sin(angle))) * size) + 0.5) / size;
        vec4 there = texture(surfaces, place);
        vec3 v = (eye_position(place, there.w) - p) / radius;
        // The higher a neighbour stands over this pixel's plane, the more sky it hides.
        if (there.xyz != vec3(0.0))
            hidden += max(dot(v, n) / (length(v) + SOFTENING) - LEAST_COSINE, 0.0) * clamp(FADE_RATE * (FADE_END - length(v)), 0.0, 1.0);
    }
    fragment = vec4(vec3(clamp(1.0 - STRENGTH * hidden / float(TAPS), DARKEST, 1.0)), 1.0);
}
