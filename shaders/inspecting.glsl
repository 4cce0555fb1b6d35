// What inspecting does to a surface's colour: a map of some figure, and the stripes of a cut.

#if COLOUR_STOPS > 0
uniform vec4 colour_stops[COLOUR_STOPS]; // sRGB, and in w the value at which the map has that colour
#endif
uniform vec4 hatch; // from eye coordinates to the number of the stripe

const float STRIPE_WIDTH = 0.3, STRIPE_SHADE = 0.45;

vec3 inspected(vec3 colour) {
#if COLOUR_STOPS > 0
    colour = colour_stops[0].rgb;
    for (int i = 1; i < COLOUR_STOPS; ++i)
        colour = mix(colour, colour_stops[i].rgb,
                     clamp((surface_texcoord.x - colour_stops[i - 1].w) / (colour_stops[i].w - colour_stops[i - 1].w), 0.0, 1.0));
    if (LINEAR != 0) colour = to_linear(colour);
#endif
#if HATCHED
    // The share of a pixel that stripes cover is the difference of their integral across it.
    float place = dot(hatch, vec4(surface_eye, 1.0)), pixel = max(fwidth(place), 1e-3);
    vec2 ends = fract(place) + vec2(0.0, pixel), covered = floor(ends) * STRIPE_WIDTH + min(fract(ends), STRIPE_WIDTH);
    vec3 stripe = colour * STRIPE_SHADE + (1.0 - step(0.05, max(colour.r, max(colour.g, colour.b)))) * 0.15; // pale on black
    colour = mix(colour, stripe, (covered.y - covered.x) / pixel);
#endif
    return colour;
}
