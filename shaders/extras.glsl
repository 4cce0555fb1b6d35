// What only some variants of surface.vert hand on.

uniform vec4 clip_planes[6]; // in world coordinates
uniform mat4 subject_clip;   // world to clip for the camera that the world view shows from outside
uniform float point_size;

#if SPACED
layout(location = 15) in float spacing;
uniform vec2 spaced_size; // the pixels to a unit of spacing where w is 1, and the most
#endif

// So that another variant, drawing the same face, meets its depth exactly. Lines have no need of it.
#if !LINES
invariant gl_Position;
#endif

#if CLIP_PLANES > 0 && CLIP_DISTANCES
out float gl_ClipDistance[CLIP_PLANES];
#endif

#include "colour_space.glsl"

void hand_on_extras(Vertex vertex, vec4 world) {
    // Apple's linker refuses a value that is read and never written, even in a branch that is never taken.
    surface_texcoord = vec2(0.0);
    surface_second_texcoord = vec2(0.0);
    surface_colour = vec4(0.0);
    surface_subject = vec4(0.0);
    surface_tangent = vec4(0.0);
    surface_mirrored_tangent = vec4(0.0);
    surface_scale = 1.0;
#if TEXCOORDS
    surface_texcoord = vertex.texcoord;
#endif
#if CATEGORIES
    surface_class = vertex.texcoord;
#endif
#if SECOND_TEXCOORDS
    surface_second_texcoord = vertex.second_texcoord;
#endif
#if COLOURS
    surface_colour = LINEAR != 0 || LAYERS > 0 || LINEAR_MATERIAL != 0 ? vec4(to_linear(vertex.colour.rgb), vertex.colour.a) : vertex.colour;
#endif
#if TANGENTS
    surface_tangent = vec4(unit_or_zero(mat3(view) * (mat3(model) * vertex.tangent.xyz)), vertex.tangent.w);
    surface_mirrored_tangent = vec4(unit_or_zero(mat3(view) * (mat3(model) * vertex.mirrored_tangent.xyz)), vertex.mirrored_tangent.w);
#endif
#if GLASS
    surface_scale = vertex.scale;
#endif
#if DIM_OUTSIDE
    surface_subject = subject_clip * world;
#endif
#if CLIP_PLANES > 0 && CLIP_DISTANCES
    for (int i = 0; i < CLIP_PLANES; ++i) gl_ClipDistance[i] = dot(clip_planes[i], world);
#elif CLIP_PLANES > 0
    for (int i = 0; i < 6; ++i) surface_distances[i / 3][i % 3] = i < CLIP_PLANES ? dot(clip_planes[i], world) : 1.0;
#endif
#if SPACED
    gl_PointSize = max(point_size, min(spacing * vertex.scale * spaced_size.x / gl_Position.w, spaced_size.y));
#elif POINTS
    gl_PointSize = point_size;
#endif
}
