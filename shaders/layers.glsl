// Coats of paint over a base colour, in linear light, by chapter 5 of 3MF's Materials and Properties Extension.
// LAYER_LIST has each coat's source and blend, numbered as in mesh/material.h.

#if LAYERS > 0
const int VERTEX_COLOURS = 0, FIRST_IMAGE = 1; // sources
const int COVER = 0, MULTIPLY = 2;             // blends

vec4 coat_from(int source) {
    if (source == VERTEX_COLOURS) return COLOURS != 0 ? surface_colour : vec4(0.0);
    vec4 texel = source == FIRST_IMAGE ? look_up(colour_map, COLOUR) : look_up(decal_map, DECAL);
    return vec4(to_linear(texel.rgb), texel.a);
}

vec3 under_layers(vec3 base) {
    const ivec2 layers[LAYERS] = ivec2[](LAYER_LIST);
    vec4 paint = coat_from(layers[0].x);
    if (layers[0].y == COVER) paint.a = 1.0;
    for (int i = 1; i < LAYERS; ++i) {
        vec4 coat = coat_from(layers[i].x);
        paint = layers[i].y == MULTIPLY ? paint * coat : mix(paint, vec4(coat.rgb, 1.0), coat.a);
    }
    return mix(base, paint.rgb, paint.a);
}
#endif
