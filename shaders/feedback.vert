// Takes one point through the edited lines; edited.vert comes before it. Transform feedback hands the results back.

uniform vec4 point;
out vec4 world, eye;

void main() {
    apply_lines(point, vec3(0.0), world, eye, gl_Position);
    gl_PointSize = 1.0;
}
