// Neither the core profile nor WebGL promises a line wider than one pixel, so each segment is drawn as a rectangle. A
// corner needs both of the segment's ends, so it looks them up.

#include "vertex_table.glsl"

uniform vec2 viewport_size;
uniform float line_width; // in pixels

// Of a rectangle's four corners, the first two are at the segment's start, and the even ones to its left.
int own_end() { return gl_VertexID >> 1 & 1; }

Vertex at_end(int end) { return looked_up(2 * (first_segment + (gl_VertexID >> 2)) + end); }

Vertex stored() { return at_end(own_end()); }
Vertex other_end() { return at_end(1 - own_end()); }

// Moves an end sideways to its corner. Both are in clip coordinates.
vec4 widened(vec4 own, vec4 other) {
    vec4 a = own_end() == 0 ? own : other, b = own_end() == 0 ? other : own;

    // The direction on screen, b/b.w - a/a.w, without the divides: it stays right when one end is behind the eye.
    vec2 along = (b.xy * a.w - a.xy * b.w) * viewport_size;
    float size = max(abs(along.x), abs(along.y));
    if (size == 0.0) return own;
    vec2 sideways = normalize(vec2(-along.y, along.x) / size) * line_width / viewport_size;
    vec4 end = mix(a, b, float(own_end()));
    return end + vec4(((gl_VertexID & 1) == 0 ? sideways : -sideways) * end.w, 0.0, 0.0);
}
