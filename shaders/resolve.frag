// The mean of a pixel's samples.

#if MULTISAMPLED
uniform sampler2DMS picture;
#else
uniform sampler2D picture;
#endif

out vec4 fragment;

void main() {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < SAMPLES; ++i) sum += texelFetch(picture, ivec2(gl_FragCoord.xy), i);
    fragment = sum / float(SAMPLES);
}
