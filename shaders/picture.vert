// A picture on a quadrilateral, such as the camera's view on its near plane.

uniform vec4 corners[4]; // in clip coordinates: bottom left, bottom right, top left, top right

out vec2 texcoord;

#define VARYING out
#include "depth_clamp.glsl"

void main() {
    gl_Position = corners[gl_VertexID];
    KEEP_UNCLIPPED
    texcoord = vec2(gl_VertexID & 1, gl_VertexID >> 1);
}
