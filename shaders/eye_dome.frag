// Eye-dome lighting (Boucheny 2009): a pixel is darker the more its neighbours stand in front of it. It needs no normals.

uniform sampler2D surfaces; // the normal, and in alpha the depth; zero where nothing is. It is wider by `reach` all round
uniform int reach;          // in pixels
uniform vec2 step_size;     // that reach in world units: at depth 0, and what each unit of depth adds

out vec4 fragment;

// These are chosen by eye.
const float STEEPEST = 12.0; // a gap counts no more, however deep
const float STRENGTH = 0.45, DARKEST = 0.18;

void main() {
    ivec2 place = ivec2(gl_FragCoord.xy) + reach;
    vec4 here = texelFetch(surfaces, place, 0);
    float slopes = 0.0;
    for (int i = 0; i < 9; ++i) {
        ivec2 way = ivec2(i % 3, i / 3) - 1;
        vec4 there = texelFetch(surfaces, place + way * reach, 0);
        if (here.xyz != vec3(0.0) && there.xyz != vec3(0.0) && i != 4)
            slopes += clamp((here.w - there.w) / (length(vec2(way)) * abs(step_size.x + step_size.y * here.w)), 0.0, STEEPEST);
    }
    fragment = vec4(vec3(mix(DARKEST, 1.0, exp(-STRENGTH * slopes / 8.0))), 1.0);
}
