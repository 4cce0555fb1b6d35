// A line as a tube, or a point as a sphere. Either is a capsule: half a sphere about each end, and a wall between them.
// Its vertices lie in rings from one pole to the other, and each is worked out from its number.

#include "vertex_table.glsl"

uniform float capsule_radius;

const int RINGS = CAPSULE_STEPS + 1; // at each end, with the pole
int ring() { return gl_VertexID / CAPSULE_SIDES % (2 * RINGS); }

Vertex at_end(int end) {
    int capsule = first_segment + gl_VertexID / (2 * RINGS * CAPSULE_SIDES);
    return looked_up(CAPSULE_ENDS == 1 ? capsule : 2 * capsule + end);
}

Vertex stored() { return at_end(ring() / RINGS); }
Vertex other_end() { return at_end(1 - ring() / RINGS); }

// Moves an end out to its place on the surface.
Vertex on_capsule(Vertex own, vec3 other) {
    const float QUARTER_TURN = 1.57079633;
    int end = ring() / RINGS;
    vec3 axis = end == 0 ? other - own.position : own.position - other;
    axis = CAPSULE_ENDS == 2 && length(axis) > 0.0 ? normalize(axis) : vec3(0.0, 1.0, 0.0);
    vec3 u = normalize(cross(axis, abs(axis.x) < 0.7 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 0.0, 1.0)));
    float latitude = QUARTER_TURN * (float(ring() - end) / float(CAPSULE_STEPS) - 1.0);
    float longitude = 4.0 * QUARTER_TURN * float(gl_VertexID % CAPSULE_SIDES) / float(CAPSULE_SIDES);
    own.normal = cos(latitude) * (cos(longitude) * u + sin(longitude) * cross(axis, u)) + sin(latitude) * axis;
    own.position += capsule_radius * own.normal;
    return own;
}
