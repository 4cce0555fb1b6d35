// Depth peeling (Everitt, "Interactive order-independent transparency", 2001), from the back. Of the translucent surfaces
// in front of the layer before, the depth test keeps the farthest.

#define VARYING in
#include "surface.glsl"

// Asking for gl_SampleID runs this once for each sample. WebGL cannot read a sample, and draws a larger picture instead.
#if MULTISAMPLED
uniform sampler2DMS previous;
#define SAMPLE gl_SampleID
#else
uniform sampler2D previous;
#define SAMPLE 0
#endif
uniform float slack; // for the first layer, which may lie right on an opaque surface

out vec4 fragment;

void main() {
#ifdef CUT_AWAY
    if (CUT_AWAY) discard;
#endif
    if (!(gl_FragCoord.z < texelFetch(previous, ivec2(gl_FragCoord.xy), SAMPLE).r + slack)) discard;
    fragment = vec4(gl_FragCoord.z);
}
