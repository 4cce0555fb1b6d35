// What a pixel shows lies at origin + depth * way. Both are linear in its place. Lengths are in the scene's radii, from
// its middle, except depths, which are in world units.

uniform mat3 ray_origins, ray_ways;
uniform vec2 first_pixel; // so that every tile reckons a pixel's ray alike

vec3 ray_origin() { return ray_origins * vec3(gl_FragCoord.xy + first_pixel, 1.0); }
vec3 ray_way() { return ray_ways * vec3(gl_FragCoord.xy + first_pixel, 1.0); }
