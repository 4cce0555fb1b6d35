// What a vertex hands on to its fragments. A value that a variant never writes or reads costs nothing.
#define SURFACE_VALUES vec3 eye; vec3 normal; vec2 texcoord; vec4 colour; vec4 subject;
