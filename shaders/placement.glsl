// A mesh that a model's nodes place is drawn as one instance for each of them. The placement's matrix takes it from
// its own coordinates to the object's. A plain model has none.

uniform vec3 part_offset; // in an exploded view

Vertex apart(Vertex v) {
    if (EXPLODED != 0) v.position += part_offset;
    return v;
}

#if PLACED
layout(location = 5) in mat4x3 placement;
layout(location = 9) in mat3 placement_for_normals;

Vertex placed(Vertex v) { return apart(transformed(v, placement, placement_for_normals)); }
#else
Vertex placed(Vertex v) { return apart(v); }
#endif
