// Vertices that a shader looks up for itself; app/render/gpu_model.h has the layout of the two tables.

uniform usampler2D segments, vertices;
uniform int first_segment;
uniform ivec4 vertex_layout; // texels to a vertex, and which of them has its normal, its texture coordinates and its ranges

Vertex looked_up(int entry) {
    int index = int(texelFetch(segments, place_in_table(entry), 0).x);
    int first = index * vertex_layout.x;
    uvec4 head = texelFetch(vertices, place_in_table(first), 0);
    uvec3 normal = vertex_layout.y > 0 ? texelFetch(vertices, place_in_table(first + vertex_layout.y), 0).xyz : uvec3(0);
    vec4 texcoords = uintBitsToFloat(texelFetch(vertices, place_in_table(first + vertex_layout.z), 0));
    return Vertex(uintBitsToFloat(head.xyz), uintBitsToFloat(normal), texcoords.xy, texcoords.zw,
                  vec4(head.wwww >> uvec4(0, 8, 16, 24) & 255u) / 255.0, vec4(0.0), vec4(0.0),
                  ivec4(texelFetch(vertices, place_in_table(first + vertex_layout.w), 0)), 1.0);
}
