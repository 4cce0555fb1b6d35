// Neither the core profile nor WebGL promises a line wider than one pixel, so each segment is drawn as a rectangle. A
// corner needs both of the segment's ends, so it looks them up; app/render/gpu_model.h has the layout of the two tables.

uniform usampler2D segments, vertices;
uniform int first_segment;
uniform ivec4 vertex_layout; // texels to a vertex, and which of them has its normal, its texture coordinates and its ranges
uniform vec2 viewport_size;
uniform float line_width; // in pixels

// Of a rectangle's four corners, the first two are at the segment's start, and the even ones to its left.
int own_end() { return gl_VertexID >> 1 & 1; }

Vertex at_end(int end) {
    int index = int(texelFetch(segments, place_in_table(2 * (first_segment + (gl_VertexID >> 2)) + end), 0).x);
    int first = index * vertex_layout.x;
    uvec4 head = texelFetch(vertices, place_in_table(first), 0);
    uvec3 normal = vertex_layout.y > 0 ? texelFetch(vertices, place_in_table(first + vertex_layout.y), 0).xyz : uvec3(0);
    vec4 texcoords = uintBitsToFloat(texelFetch(vertices, place_in_table(first + vertex_layout.z), 0));
    return Vertex(uintBitsToFloat(head.xyz), uintBitsToFloat(normal), texcoords.xy, texcoords.zw,
                  vec4(head.wwww >> uvec4(0, 8, 16, 24) & 255u) / 255.0, vec4(0.0), vec4(0.0),
                  ivec4(texelFetch(vertices, place_in_table(first + vertex_layout.w), 0)), 1.0);
}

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
