// Morph targets and then linear blend skinning, by sections 3.7.2 and 3.7.3 of the glTF specification. A model that
// does not move has neither. app/render/gpu_rig.h has the layout of the two tables.

#if RIGGED
layout(location = 14) in ivec4 ranges; // in the rig: the first influence, their end, the first offset, their end
uniform samplerBuffer rig, pose;

Vertex morphed(Vertex v) {
    for (int i = ranges.z; i < ranges.w; i += 2) {
        vec4 offset = texelFetch(rig, i);
        float weight = texelFetch(pose, int(offset.w)).x;
        v.position += weight * offset.xyz;
        v.normal += weight * texelFetch(rig, i + 1).xyz;
    }
    return v;
}

Vertex skinned(Vertex v) {
    if (ranges.x == ranges.y) return v;
    mat3x4 rows = mat3x4(0.0);
    for (int i = ranges.x; i < ranges.y; ++i) {
        vec2 influence = texelFetch(rig, i).xy;
        int joint = int(influence.x);
        rows += influence.y * mat3x4(texelFetch(pose, joint), texelFetch(pose, joint + 1), texelFetch(pose, joint + 2));
    }
    mat4x3 skin = transpose(rows);
    // The cofactors are the inverse transpose times the determinant; see normal_matrix() in app/viewing/transform.cpp.
    mat3 m = mat3(skin) / max(mean_stretch(mat3(skin)), 1e-20);
    return transformed(v, skin, mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])) * sign(determinant(m)));
}

Vertex posed(Vertex v) { return skinned(morphed(v)); }
#else
Vertex posed(Vertex v) { return v; }
#endif
