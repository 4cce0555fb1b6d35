// A vertex as the mesh stores it, and what a matrix does to it.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 texcoord;
layout(location = 3) in vec4 colour;
layout(location = 4) in vec2 second_texcoord;
layout(location = 12) in vec4 tangent; // see app/mesh/building/tangents.h
layout(location = 13) in vec4 mirrored_tangent;

struct Vertex {
    vec3 position, normal, tangent, mirrored_tangent;
    float scale; // how much the mesh has been enlarged
};

Vertex stored() {
    return Vertex(position, normal, tangent.xyz, mirrored_tangent.xyz, 1.0);
}

vec3 unit_or_zero(vec3 v) {
    return v / max(length(v), 1e-20);
}

float mean_stretch(mat3 m) {
    return (length(m[0]) + length(m[1]) + length(m[2])) / 3.0;
}

// Tangents lie in the surface and go with the matrix; normals go with its inverse transpose.
Vertex transformed(Vertex v, mat4x3 matrix, mat3 for_normals) {
    return Vertex(matrix * vec4(v.position, 1.0), unit_or_zero(for_normals * v.normal), mat3(matrix) * v.tangent,
                  mat3(matrix) * v.mirrored_tangent, v.scale * mean_stretch(mat3(matrix)));
}
