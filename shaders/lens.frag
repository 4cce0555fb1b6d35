// A lens's picture, from a pinhole's: each pixel looks up what its ray meets. See app/render/lens_pass.h.

uniform sampler2D picture, rays;
uniform vec3 to_knots; // a term and a factor, from the pixels that are drawn into
uniform mat3 rays_to_picture;
uniform vec4 bounds, inner_bounds; // of the rays that this picture holds, and a sharper one
uniform float least_cosine;

out vec4 fragment;

bool within(vec2 ray, vec4 box) { return all(greaterThanEqual(vec4(ray, box.zw), vec4(box.xy, ray))); }

vec4 texel_at(ivec2 place) { return texelFetch(picture, clamp(place, ivec2(0), textureSize(picture, 0) - 1), 0); }

// Over a plane, 1 / depth is linear in a pinhole's picture. Of the steps to either side the lesser is taken, since the other
// may be off an edge.
float slope_along(ivec2 place, ivec2 way, float nearness) {
    float before = nearness - 1.0 / max(texel_at(place - way).w, 1e-30), after = 1.0 / max(texel_at(place + way).w, 1e-30) - nearness;
    float slope = abs(before) < abs(after) ? before : after;
    return abs(slope) < 0.05 * nearness ? slope : 0.0;
}

void main() {
    vec2 among = gl_FragCoord.xy * to_knots.z + to_knots.xy, share = fract(among);
    ivec2 knot = ivec2(among);
    vec4 way = mix(mix(texelFetch(rays, knot, 0), texelFetch(rays, knot + ivec2(1, 0), 0), share.x),
                   mix(texelFetch(rays, knot + ivec2(0, 1), 0), texelFetch(rays, knot + 1, 0), share.x), share.y);
    vec2 ray = way.xy / way.z, place = (rays_to_picture * vec3(ray, 1.0)).xy;
    if (way.w < 0.9999 || way.z < least_cosine || !within(ray, bounds) || within(ray, inner_bounds)) discard;
    ivec2 texel = ivec2(floor(place));
    fragment = texel_at(texel);
#if DATA
    if (fragment.w > 0.0) {
        float nearness = 1.0 / fragment.w;
        vec2 slope = vec2(slope_along(texel, ivec2(1, 0), nearness), slope_along(texel, ivec2(0, 1), nearness));
        fragment.w = 1.0 / (nearness + dot(slope, fract(place) - 0.5));
    }
#elif SMOOTH
    fragment = textureLod(picture, place / vec2(textureSize(picture, 0)), 0.0);
#endif
}
