// surface.vert, for when its lines or the entries of its matrices have been edited.

void apply_lines(vec4 position, vec3 normal, out vec4 world, out vec4 eye, out vec4 clip);

uniform mat4 model, view;
uniform mat3 normal_matrix;
uniform mat4 crop;                        // to the tile that is being drawn
uniform vec3 object_origin, world_origin; // what the positions, and the planes of extras.glsl, are relative to

#include "surface.glsl"
out Surface { SURFACE_VALUES } surface;
out gl_PerVertex { PER_VERTEX_VALUES };

#include "vertex.glsl"
#include "pose.glsl"
#include "placement.glsl"
#include "extras.glsl"

void main() {
    Vertex vertex = placed(posed(stored()));
    vec4 world, eye, clip;
    apply_lines(vec4(vertex.position + object_origin, 1.0), vertex.normal, world, eye, clip);
    gl_Position = crop * clip;

    surface.eye = eye.xyz;
    surface.normal = normal_matrix * vertex.normal;
    hand_on_extras(vertex, world - world.w * vec4(world_origin, 0.0));
}
