// Whether peel.frag has found anything in a block of pixels.

uniform sampler2D found;
uniform int block; // its side

out vec4 fragment;

void main() {
    ivec2 corner = ivec2(gl_FragCoord.xy) * block, end = min(corner + block, textureSize(found, 0));
    float farthest = 0.0;
    for (int y = corner.y; y < end.y; ++y)
        for (int x = corner.x; x < end.x; ++x) farthest = max(farthest, texelFetch(found, ivec2(x, y), 0).r);
    fragment = vec4(farthest > 0.0);
}
