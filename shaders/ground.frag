// Puts the ground into a picture of normals and depths, behind all else. Its normal is longer by 1, and by how much of
// the shadow is left there; see app/draw/ground.h.

#include "pixel_rays.glsl"

uniform vec4 plane;
uniform vec4 sides[SIDES]; // each is a plane that gives how far a point is through the fading
uniform bool parallel;

out vec4 fragment;

void main() {
    float depth = -dot(plane, vec4(ray_origin(), 1.0)) / dot(plane.xyz, ray_way()), faded = 0.0;
    vec4 point = vec4(ray_origin() + depth * ray_way(), 1.0);
    for (int i = 0; i < SIDES; ++i) faded = max(faded, dot(sides[i], point));
    if (!(dot(plane.xyz, ray_way()) < -1e-30 && (parallel || depth > 0.0) && faded < 1.0)) discard;
    fragment = vec4(plane.xyz * (3.0 - smoothstep(0.0, 1.0, faded)), depth);
    gl_FragDepth = 0.999;
}
