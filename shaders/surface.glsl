// What a vertex hands on to its fragments. A value that a variant never reads costs nothing.

VARYING vec3 surface_eye, surface_normal;
VARYING vec2 surface_texcoord, surface_second_texcoord;
VARYING vec4 surface_colour, surface_subject, surface_tangent, surface_mirrored_tangent;
VARYING float surface_scale;
#if CATEGORIES
flat VARYING vec2 surface_class;
#endif

// Clipping by the driver cuts between a pixel's samples. Where it cannot, as on many tablets, whole fragments are dropped.
#if CLIP_PLANES > 0 && !CLIP_DISTANCES
VARYING vec3 surface_distances[2];
#define CUT_AWAY any(lessThan(min(surface_distances[0], surface_distances[1]), vec3(0.0)))
#endif
