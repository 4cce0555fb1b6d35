// Lines, dots, fills and letters, already projected.

layout(location = 0) in vec3 ndc;
layout(location = 1) in vec4 vertex_shape;
layout(location = 2) in vec2 vertex_texel;
layout(location = 3) in vec4 vertex_colour;

out vec4 shape;
out vec2 texel;
out vec4 colour;

#define VARYING out
#include "depth_clamp.glsl"

void main() {
    gl_Position = vec4(ndc, 1.0);
    KEEP_UNCLIPPED
    shape = vertex_shape;
    texel = vertex_texel;
    colour = vertex_colour;
}
