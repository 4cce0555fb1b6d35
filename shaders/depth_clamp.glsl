// What GL_DEPTH_CLAMP does, for a driver that lacks it: the vertex is put where near and far cannot clip it, and each
// fragment is given the depth that it would have had.

#ifdef CLAMP_DEPTH_HERE
VARYING vec2 unclipped; // z and w
#define KEEP_UNCLIPPED unclipped = gl_Position.zw; gl_Position.z = 0.0;
#define CLAMP_DEPTH gl_FragDepth = clamp(0.5 + 0.5 * unclipped.x / unclipped.y, 0.0, 1.0);
#else
#define KEEP_UNCLIPPED
#define CLAMP_DEPTH
#endif
