// Morph targets and then linear blend skinning, by sections 3.7.2 and 3.7.3 of the glTF specification. A model that
// does not move has neither. app/render/gpu_rig.h has the layout of the two tables.

#if RIGGED
uniform sampler2D rig, pose;

vec4 entry(sampler2D table, int index) { return texelFetch(table, place_in_table(index), 0); }

Vertex morphed(Vertex v) {
    for (int i = v.ranges.z; i < v.ranges.w; i += 2) {
        vec4 offset = entry(rig, i);
        float weight = entry(pose, int(offset.w)).x;
        v.position += weight * offset.xyz;
        v.normal += weight * entry(rig, i + 1).xyz;
    }
    return v;
}

Vertex skinned(Vertex v) {
    if (v.ranges.x == v.ranges.y) return v;
    mat3x4 rows = mat3x4(0.0);
    for (int i = v.ranges.x; i < v.ranges.y; ++i) {
        vec2 influence = entry(rig, i).xy;
        int joint = int(influence.x);
        rows += influence.y * mat3x4(entry(pose, joint), entry(pose, joint + 1), entry(pose, joint + 2));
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
