// The lines that the Shader tab shows. This comes first in its shader, so the names in them meet none of ours. Nothing is
// shifted here: the matrices are the ones that the window shows.

uniform mat4 edited_model, edited_view, edited_projection;

// The lines have edited_position wherever the user wrote gl_Position. What they leave unset keeps its usual value.
void apply_lines(vec4 position, vec3 normal, out vec4 world, out vec4 eye, out vec4 edited_position) {
    mat4 model = edited_model, view = edited_view, projection = edited_projection;
    world = model * position;
    eye = view * world;
    edited_position = vec4(0.0);
    int turns_left = 65535; // for all the loops in the lines together, so that none can outlast a GPU's watchdog
    {
#line 1
@LINES@
    }
}
