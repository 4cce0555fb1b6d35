// What inspecting does to a surface's colour: the map of a field, and the stripes of a cut.

#if COLOUR_STOPS > 0
uniform vec4 colour_stops[COLOUR_STOPS]; // sRGB, and in w how far along the range the map has that colour
uniform vec3 missing_colour;
uniform vec2 to_range, to_steps; // a factor and a term each: to 0..1, and to the number of the isoline or the class
uniform float isoline_width;     // in pixels

const float ISOLINE_SHADE = 0.25;

// The value is interpolated, and then mapped. See app/analysis/fields/mapping.h.
vec3 field_colour() {
#if CATEGORIES
    // Between two classes there is no third, so a triangle takes that of one corner.
    float number = floor(surface_class.x * to_steps.x + to_steps.y + 0.5);
    return surface_class.y > 0.0 ? missing_colour : colour_stops[int(mod(number + 0.5, float(COLOUR_STOPS)))].rgb;
#else
    float place = surface_texcoord.x * to_range.x + to_range.y;
    vec3 colour = colour_stops[0].rgb;
    for (int i = 1; i < COLOUR_STOPS; ++i)
        colour = mix(colour, colour_stops[i].rgb, clamp((place - colour_stops[i - 1].w) / (colour_stops[i].w - colour_stops[i - 1].w), 0.0, 1.0));
#if ISOLINES
    // Where the value is the same all over there is no line, and where lines would crowd they fade.
    float line = surface_texcoord.x * to_steps.x + to_steps.y, pixel = length(vec2(dFdx(line), dFdy(line)));
    float covered = clamp(0.5 + 0.5 * isoline_width - abs(line - floor(line + 0.5)) / max(pixel, 1e-9), 0.0, 1.0);
    covered *= step(1e-6, pixel) * clamp(2.0 - 6.0 * pixel * isoline_width, 0.0, 1.0);
    colour = mix(colour, dot(colour, vec3(0.3, 0.6, 0.1)) < 0.25 ? 0.5 * colour + 0.5 : ISOLINE_SHADE * colour, covered);
#endif
    return abs(surface_texcoord.y) > 1e-6 ? missing_colour : colour;
#endif
}
#endif
uniform vec4 hatch; // from eye coordinates to the number of the stripe

const float STRIPE_WIDTH = 0.3, STRIPE_SHADE = 0.45;

vec3 inspected(vec3 colour) {
#if COLOUR_STOPS > 0
    colour = field_colour();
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
