// What a vertex hands on to its fragments. A value that a variant never reads costs nothing.
#define SURFACE_VALUES vec3 eye; vec3 normal; vec2 texcoord; vec2 second_texcoord; vec4 colour; vec4 subject; vec4 tangent; vec4 mirrored_tangent; float scale;

// The stages must agree on the built-in values too.
#if CLIP_PLANES > 0
#define PER_VERTEX_VALUES vec4 gl_Position; float gl_PointSize; float gl_ClipDistance[CLIP_PLANES];
#else
#define PER_VERTEX_VALUES vec4 gl_Position; float gl_PointSize;
#endif
