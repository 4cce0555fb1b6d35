// Adds up, for each pixel, the light from a few directions and how much of it is blocked. The one over the other then
// scales the unshadowed shading (Heitz, Hill and McGuire, "Combining analytic direct illumination and stochastic
// shadows", 2018), so what nothing shades is lit exactly as before.

#include "pixel_rays.glsl"

uniform sampler2D surfaces;
uniform sampler2DArray maps; // depths along each direction (Williams 1978): those near the view's subject, then those of all
uniform float map_side;

// The map's two axes and the way to the light, the light's colour, and each map's corner and the side of its texels.
uniform vec4 acrosses[LIGHTS], upwards[LIGHTS], towards[LIGHTS], colours[LIGHTS], windows[LIGHTS * CASCADES];

layout(location = 0) out vec4 blocked; // on a matt surface, and in alpha around the mirror direction
layout(location = 1) out vec4 total;

const float LEAST_HEIGHT = 0.4; // in texels: what stands less over a surface's plane is taken to be that surface

void add(int i, vec3 p, vec3 n, vec3 mirrored) {
    vec3 across = acrosses[i].xyz, upward = upwards[i].xyz, toward = towards[i].xyz, window = windows[i].xyz;
    vec2 flat_place = vec2(dot(p, across), dot(p, upward)), place = (flat_place - window.xy) / window.z;
    int layer = i;
#if CASCADES > 1
    if (min(place.x, place.y) < 0.0 || max(place.x, place.y) >= map_side) {
        window = windows[LIGHTS + i].xyz;
        place = (flat_place - window.xy) / window.z;
        layer = LIGHTS + i;
    }
#endif
    float depth = texelFetch(maps, ivec3(clamp(place, 0.0, map_side - 1.0), layer), 0).r, cosine = dot(n, toward);

    // The texel has seen one point. That blocks the light if it stands over this pixel's plane.
    vec2 aside = (0.5 - fract(place)) * window.z;
    float height = (1.0 - 2.0 * depth - dot(p, toward)) * cosine + aside.x * dot(n, across) + aside.y * dot(n, upward);

    float lobe = max(dot(mirrored, toward), 0.0);
    lobe *= lobe;
    lobe *= lobe;
    vec4 light = max(cosine, 0.0) * vec4(colours[i].rgb, colours[i].a * (lobe * lobe + 1e-3));
    total += light;
    blocked += depth < 1.0 && height > LEAST_HEIGHT * window.z ? light : vec4(0.0);
}

// Written out, since a software driver is slow at a uniform whose index it does not know.
#define ADD_TWO(i) add(i, p, n, mirrored); add(i + 1, p, n, mirrored);

void main() {
    vec4 here = texelFetch(surfaces, ivec2(gl_FragCoord.xy), 0);
    if (here.xyz == vec3(0.0)) discard;
    vec3 p = ray_origin() + here.w * ray_way(), n = normalize(here.xyz), mirrored = reflect(normalize(ray_way()), n);
    blocked = total = vec4(0.0);
    ADD_TWO(0)
#if LIGHTS > 2
    ADD_TWO(2)
#endif
#if LIGHTS > 4
    ADD_TWO(4) ADD_TWO(6)
#endif
#if LIGHTS > 8
    ADD_TWO(8) ADD_TWO(10) ADD_TWO(12) ADD_TWO(14)
#endif
}
