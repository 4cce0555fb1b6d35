// The viewing pipeline: object --model--> world --view--> eye --projection--> clip.
// app/viewing derives each matrix: transform.cpp the model's, camera.cpp the view's, projection.cpp the projection's.
//
// Positions arrive relative to the model's centre, and the matrices are shifted to match, so that a model far from
// the origin loses nothing to the 24 bits of a float.

uniform mat4 model;
uniform mat4 view;
uniform mat4 projection;
uniform mat3 normal_matrix; // the inverse transpose of the 3x3 part of view * model

uniform vec4 clip_planes[6]; // in world coordinates
uniform mat4 subject_clip;   // world to clip for the camera that the world view shows from outside
uniform float point_size;
uniform bool linear_colours;

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 texcoord;
layout(location = 3) in vec4 colour;
layout(location = 4) in vec2 second_texcoord;

#include "colour_space.glsl"
#include "placement.glsl"
#include "surface.glsl"
out Surface { SURFACE_VALUES } surface;
out gl_PerVertex { PER_VERTEX_VALUES };
invariant gl_Position; // so that marks drawn over a face by another variant meet its depth exactly

void main() {
    vec4 world = model * vec4(placed(position), 1.0);
    vec4 eye = view * world;
    gl_Position = projection * eye; // OpenGL now clips, divides by w, and applies the viewport

    surface.eye = eye.xyz;
    surface.normal = normal_matrix * placed_normal(normal);
#if TEXCOORDS
    surface.texcoord = texcoord;
#endif
#if SECOND_TEXCOORDS
    surface.second_texcoord = second_texcoord;
#endif
#if COLOURS
    surface.colour = (LIT != 0 || LAYERS > 0) && !linear_colours ? vec4(to_linear(colour.rgb), colour.a) : colour;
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
