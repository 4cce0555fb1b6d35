// The bundled environment: a grey room with soft boxes in it, as a photographer would set them up for a product that
// faces +z, with y up. Its numbers are chosen by eye, so that a matt surface has about its own colour from the front,
// and the three sides that the first view shows differ.

const vec3 STUDIO_FLOOR = vec3(0.27, 0.265, 0.255), STUDIO_WALL = vec3(0.15, 0.155, 0.165), STUDIO_CEILING = vec3(0.40, 0.41, 0.44);

// 1 inside a rectangle with soft, rounded edges. Its place is a bearing from +z and a height, and its size is its half
// width and half height, all in degrees.
float soft_box(vec3 direction, vec2 place, vec2 half_size) {
    const float SOFT_EDGE = 0.3; // of the half size
    vec2 angles = radians(place);
    vec3 axis = vec3(sin(angles.x) * cos(angles.y), sin(angles.y), cos(angles.x) * cos(angles.y));
    vec3 right = vec3(cos(angles.x), 0.0, -sin(angles.x));
    float ahead = dot(direction, axis);
    if (ahead <= 0.0) return 0.0;
    vec2 p = vec2(dot(direction, right), dot(direction, cross(axis, right))) / (ahead * tan(radians(half_size)));
    return 1.0 - smoothstep(1.0 - SOFT_EDGE, 1.0 + SOFT_EDGE, sqrt(length(p * p)));
}

vec3 studio(vec3 direction) {
    vec3 room = mix(STUDIO_WALL, direction.y < 0.0 ? STUDIO_FLOOR : STUDIO_CEILING, smoothstep(0.0, 0.8, abs(direction.y)));
    return room + vec3(7.4, 7.2, 6.8) * soft_box(direction, vec2(-22.0, 34.0), vec2(19.0, 14.0))  // key
                + vec3(1.3, 1.35, 1.5) * soft_box(direction, vec2(72.0, 2.0), vec2(9.0, 36.0))    // fill
                + vec3(0.35) * soft_box(direction, vec2(5.0, -5.0), vec2(48.0, 30.0))             // a white wall
                + vec3(1.8) * soft_box(direction, vec2(190.0, 68.0), vec2(22.0, 14.0))            // overhead
                + vec3(4.0) * soft_box(direction, vec2(160.0, 16.0), vec2(6.0, 28.0))             // rims
                + vec3(3.8, 3.9, 4.2) * soft_box(direction, vec2(-108.0, 14.0), vec2(8.0, 28.0));
}
