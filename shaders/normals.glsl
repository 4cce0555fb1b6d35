// The normal at a fragment, in eye space.

uniform float handedness; // -1 if the mesh is mirrored on its way to the world

// The unit normal on the side that the camera sees, whichever way the file winds or points it.
vec3 visible_normal(vec3 to_eye) {
#ifdef RASTERIZED
    return surface_normal;
#endif
#if POINTS || LINES
    vec3 face = to_eye;
#else
    // Two steps along the surface, to the next pixel across and the next one up, span the triangle's plane.
    vec3 face = cross(normalize(dFdx(surface_eye)), normalize(dFdy(surface_eye)));
    face = dot(face, face) > 0.0 ? normalize(face) : to_eye;
    if (dot(face, to_eye) < 0.0) face = -face;
#endif
    if (FLAT != 0 || !(dot(surface_normal, surface_normal) > 0.0)) return face;
    vec3 n = normalize(surface_normal);
    return dot(n, face) < 0.0 ? -n : n;
}

// A normal map's axes are the directions in which u and v grow across the surface. A step of one pixel moves
// by d(eye) = tangent * du + bitangent * dv; a step across and a step up give two such equations, solved here.
// It gives n and no axes where the texture coordinates do not change.
mat3 axes_of_triangle(vec3 n, int which) {
    vec3 across = dFdx(surface_eye), upward = dFdy(surface_eye);
    vec2 uv_across = dFdx(texcoord_of(which)), uv_upward = dFdy(texcoord_of(which));
    float area = uv_across.x * uv_upward.y - uv_across.y * uv_upward.x;
    if (area == 0.0) return mat3(vec3(0.0), vec3(0.0), n);
    vec3 tangent = (across * uv_upward.y - upward * uv_across.y) / area;
    vec3 bitangent = (upward * uv_across.x - across * uv_upward.x) / area;
    return mat3(normalize(tangent - n * dot(n, tangent)), normalize(bitangent - n * dot(n, bitangent)), n);
}

#if TANGENTS
// The axes that the map was baked against, which turn smoothly from one triangle to the next (Mikkelsen 2008). From
// behind, all three are reversed.
mat3 axes_of_map(vec3 n, int which) {
    mat3 own = axes_of_triangle(n, which);
    float side = dot(n, surface_normal) < 0.0 ? -1.0 : 1.0;
    bool mirrored = dot(cross(own[0], own[1]), n) * side * handedness < 0.0;
    vec4 t = mirrored ? surface_mirrored_tangent : surface_tangent;
    if (!(dot(t.xyz, t.xyz) > 0.0 && dot(surface_normal, surface_normal) > 0.0)) return mat3(own[0] * side, own[1] * side, n);
    vec3 tangent = normalize(t.xyz);
    return mat3(tangent * side, cross(n, tangent) * sign(t.w) * handedness, n);
}
#else
mat3 axes_of_map(vec3 n, int which) { return axes_of_triangle(n, which); }
#endif

vec3 bumped(vec3 n, sampler2D map, int which, float scale) {
    vec3 bump = look_up(map, which).xyz * 2.0 - 1.0;
    return normalize(axes_of_map(n, which) * (bump * vec3(scale, scale, 1.0)));
}
