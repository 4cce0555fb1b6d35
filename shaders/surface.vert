// The viewing pipeline: object --model--> world --view--> eye --projection--> clip.
// app/viewing derives each matrix: transform.cpp the model's, camera.cpp the view's, projection.cpp the projection's.
//
// Positions arrive relative to the model's centre, and the matrices are shifted to match, so that a model far from
// the origin loses nothing to the 24 bits of a float.

uniform mat4 model;
uniform mat4 view;
uniform mat4 projection;
uniform mat3 normal_matrix; // the inverse transpose of the 3x3 part of view * model

#define VARYING out
#include "surface.glsl"
#include "vertex.glsl"
#include "pose.glsl"
#include "placement.glsl"
#include "extras.glsl"

void main() {
    Vertex vertex = placed(posed(stored())); // for a plain model, just as it is stored
#if CAPSULE_ENDS > 0
    vertex = on_capsule(vertex, placed(posed(other_end())).position);
#endif

    vec4 world = model * vec4(vertex.position, 1.0);
    vec4 eye = view * world;
    gl_Position = projection * eye; // OpenGL now clips, divides by w, and applies the viewport

    surface_eye = eye.xyz;
    surface_normal = normal_matrix * vertex.normal;
    hand_on_extras(vertex, world);
#if LINES
    gl_Position = widened(gl_Position, projection * (view * (model * vec4(placed(posed(other_end())).position, 1.0))));
#endif
}
