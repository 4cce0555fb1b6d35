// A vertex as the mesh stores it, and what a matrix does to it.

struct Vertex {
    vec3 position, normal;
    vec2 texcoord, second_texcoord;
    vec4 colour;
    vec4 tangent, mirrored_tangent; // see app/mesh/building/tangents.h
    ivec4 ranges;                   // in the rig: the first influence, their end, the first offset, their end
    float scale;                    // how much the mesh has been enlarged
};

#include "table.glsl"

#if LINES
#include "wide_line.glsl"
#elif CAPSULE_ENDS > 0
#include "capsule.glsl"
#else
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 texcoord;
layout(location = 3) in vec4 colour;
layout(location = 4) in vec2 second_texcoord;
layout(location = 12) in vec4 tangent;
layout(location = 13) in vec4 mirrored_tangent;
#if RIGGED
layout(location = 14) in ivec4 ranges;
#else
const ivec4 ranges = ivec4(0);
#endif

Vertex stored() {
    return Vertex(position, normal, texcoord, second_texcoord, colour, tangent, mirrored_tangent, ranges, 1.0);
}
#endif

vec3 unit_or_zero(vec3 v) {
    return v / max(length(v), 1e-20);
}

float mean_stretch(mat3 m) {
    return (length(m[0]) + length(m[1]) + length(m[2])) / 3.0;
}

// Tangents lie in the surface and go with the matrix; normals go with its inverse transpose.
Vertex transformed(Vertex v, mat4x3 matrix, mat3 for_normals) {
    v.position = matrix * vec4(v.position, 1.0);
    v.normal = unit_or_zero(for_normals * v.normal);
    v.tangent.xyz = mat3(matrix) * v.tangent.xyz;
    v.mirrored_tangent.xyz = mat3(matrix) * v.mirrored_tangent.xyz;
    v.scale *= mean_stretch(mat3(matrix));
    return v;
}
