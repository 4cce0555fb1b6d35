// Takes one point through the edited lines. Transform feedback hands the results back.

void apply_lines(vec4 position, vec3 normal, out vec4 world, out vec4 eye, out vec4 clip);

uniform vec4 point;
out vec4 world, eye;

void main() {
    apply_lines(point, vec3(0.0), world, eye, gl_Position);
}
