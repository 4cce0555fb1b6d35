// Depth peeling (Everitt, "Interactive order-independent transparency", 2001), from the back. Of the translucent surfaces
// in front of the layer before, the depth test keeps the farthest. Asking for gl_SampleID runs this once for each sample.

#if MULTISAMPLED
uniform sampler2DMS previous;
#else
uniform sampler2D previous;
#endif
uniform float slack; // for the first layer, which may lie right on an opaque surface

out vec4 fragment;

void main() {
    if (!(gl_FragCoord.z < texelFetch(previous, ivec2(gl_FragCoord.xy), MULTISAMPLED != 0 ? gl_SampleID : 0).r + slack)) discard;
    fragment = vec4(gl_FragCoord.z);
}
