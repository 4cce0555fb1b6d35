// A mesh that a model's nodes place is drawn as one instance for each of them. The placement's matrix takes it from
// its own coordinates to the object's. A plain model has none.

#if PLACED
layout(location = 5) in mat4x3 placement;
layout(location = 9) in mat3 placement_for_normals;

vec3 placed(vec3 point) { return placement * vec4(point, 1.0); }

vec3 placed_normal(vec3 n) {
    n = placement_for_normals * n;
    return n / max(length(n), 1e-20);
}
#else
vec3 placed(vec3 point) { return point; }
vec3 placed_normal(vec3 n) { return n; }
#endif
