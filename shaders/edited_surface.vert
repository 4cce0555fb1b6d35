// surface.vert, for when its lines or the entries of its matrices have been edited. edited.vert comes before it.

uniform mat4 model, view;
uniform mat3 normal_matrix;
uniform mat4 crop;                        // to OpenGL's clip coordinates, and the tile that is being drawn
uniform vec3 eye_signs;                   // to OpenGL's eye coordinates
uniform vec3 object_origin, world_origin; // what the positions, and the planes of extras.glsl, are relative to

#define VARYING out
#include "surface.glsl"
#include "vertex.glsl"
#include "pose.glsl"
#include "placement.glsl"
#include "extras.glsl"

void main() {
    Vertex vertex = placed(posed(stored()));
    vec4 world, eye, clip;
    apply_lines(vec4(vertex.position + object_origin, 1.0), vertex.normal, world, eye, clip);
    gl_Position = crop * clip;

    surface_eye = eye_signs * eye.xyz;
    surface_normal = normal_matrix * vertex.normal;
    hand_on_extras(vertex, world - world.w * vec4(world_origin, 0.0));
#if LINES
    vertex = placed(posed(other_end()));
    apply_lines(vec4(vertex.position + object_origin, 1.0), vertex.normal, world, eye, clip);
    gl_Position = widened(gl_Position, crop * clip);
#endif
}
