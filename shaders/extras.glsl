// What only some variants of surface.vert hand on.

uniform vec4 clip_planes[6]; // in world coordinates
uniform mat4 subject_clip;   // world to clip for the camera that the world view shows from outside
uniform float point_size;

// So that another variant, drawing the same face, meets its depth exactly. Lines have no need of it, and go on to
// wide_line.geom, whose input would have to be invariant too.
#if !LINES
invariant gl_Position;
#endif

#include "colour_space.glsl"

void hand_on_extras(Vertex vertex, vec4 world) {
    // Apple's linker refuses a value that is read and never written, even in a branch that is never taken.
    surface.texcoord = vec2(0.0);
    surface.second_texcoord = vec2(0.0);
    surface.colour = vec4(0.0);
    surface.subject = vec4(0.0);
    surface.tangent = vec4(0.0);
    surface.mirrored_tangent = vec4(0.0);
    surface.scale = 1.0;
#if TEXCOORDS
    surface.texcoord = texcoord;
#endif
#if SECOND_TEXCOORDS
    surface.second_texcoord = second_texcoord;
#endif
#if COLOURS
    surface.colour = LINEAR != 0 || LAYERS > 0 || LINEAR_MATERIAL != 0 ? vec4(to_linear(colour.rgb), colour.a) : colour;
#endif
#if TANGENTS
    surface.tangent = vec4(unit_or_zero(mat3(view) * (mat3(model) * vertex.tangent)), tangent.w);
    surface.mirrored_tangent = vec4(unit_or_zero(mat3(view) * (mat3(model) * vertex.mirrored_tangent)), mirrored_tangent.w);
#endif
#if GLASS
    surface.scale = vertex.scale;
#endif
#if DIM_OUTSIDE
    surface.subject = subject_clip * world;
#endif
#if CLIP_PLANES > 0
    for (int i = 0; i < CLIP_PLANES; ++i) gl_ClipDistance[i] = dot(clip_planes[i], world);
#endif
#if POINTS
    gl_PointSize = point_size;
#endif
}
