// A Gaussian splat (Kerbl and others 2023) as a rectangle around its ellipse. app/viewing/splatting.cpp has the
// mathematics, and app/render/splat_pass.cpp the layout of the two tables.

uniform usampler2D order, splats;
uniform int first_splat;
uniform mat4 model_view, projection;
uniform vec4 eye;           // in the splats' coordinates; in a parallel view w is 0, and it is the way to the eye
uniform vec2 viewport_size; // in the picture's pixels
uniform vec4 to_target;     // a factor and a term, from normalized coordinates to the pixels that are drawn into
uniform vec2 target_size;
uniform vec4 clip_planes[6];
uniform mat4 subject_clip;

flat out vec2 splat_center;
flat out vec3 splat_conic; // the inverse of the ellipse's covariance: xx, xy and yy
flat out vec4 splat_colour;

#include "table.glsl"

const float BLUR = 0.3, FARTHEST_OUT = 1.3, FAINTEST = 1.0 / 255.0, HARMONIC_UNIT = 1.0 / 4096.0;

uvec4 texel(int place) { return texelFetch(splats, place_in_table(place), 0); }

// The real spherical harmonics of degrees 1 to 3, in the order and with the signs of the paper's program.
vec3 view_dependent(int first, vec3 way) {
    vec3 sum = vec3(0.0);
#if HARMONICS > 0
    float x = way.x, y = way.y, z = way.z, xx = x * x, yy = y * y, zz = z * z;
    float basis[15] = float[](
        -0.48860251 * y, 0.48860251 * z, -0.48860251 * x,
        1.09254843 * x * y, -1.09254843 * y * z, 0.31539157 * (2.0 * zz - xx - yy), -1.09254843 * x * z, 0.54627422 * (xx - yy),
        -0.59004359 * y * (3.0 * xx - yy), 2.89061144 * x * y * z, -0.45704580 * y * (4.0 * zz - xx - yy),
        0.37317633 * z * (2.0 * zz - 3.0 * xx - 3.0 * yy), -0.45704580 * x * (4.0 * zz - xx - yy), 1.44530572 * z * (xx - yy),
        -0.59004359 * x * (xx - 3.0 * yy));
    // A texel has two harmonics: the first in the low halves of red, green and blue, and the next in the high ones.
    for (int i = 0; i < HARMONICS; i += 2) {
        ivec3 both = ivec3(texel(first + i / 2).xyz);
        sum += basis[i] * vec3(both << 16 >> 16) + basis[min(i + 1, 14)] * vec3(both >> 16);
    }
#endif
    return sum * HARMONIC_UNIT;
}

void main() {
    int first = (4 + (HARMONICS + 1) / 2) * int(texelFetch(order, place_in_table(first_splat + (gl_VertexID >> 2)), 0).x);
    vec4 head = uintBitsToFloat(texel(first)), center = vec4(head.xyz, 1.0);
    vec3 upper = uintBitsToFloat(texel(first + 1).xyz), lower = uintBitsToFloat(texel(first + 2).xyz);
    mat3 covariance = mat3(upper, upper.y, lower.xy, upper.z, lower.yz);

    vec4 clip = projection * (model_view * center);
    vec2 ndc = clip.xy / clip.w, held = clamp(ndc, -FARTHEST_OUT, FARTHEST_OUT);
    mat3x2 jacobian;
    for (int k = 0; k < 3; ++k) jacobian[k] = (projection[k].xy - held * projection[k].w) / clip.w * 0.5 * viewport_size;
    mat3x2 to_pixels = jacobian * mat3(model_view);
    mat2 ellipse = to_pixels * covariance * transpose(to_pixels) + mat2(BLUR);
    float zoom = 2.0 * to_target.x / viewport_size.x;
    ellipse *= zoom * zoom;

    float a = ellipse[0][0], b = ellipse[0][1], c = ellipse[1][1], area = a * c - b * b;
    splat_center = ndc * to_target.xy + to_target.zw;
    splat_conic = vec3(c, -b, a) / area;
    vec3 colour = uintBitsToFloat(texel(first + 3).xyz) + view_dependent(first + 4, normalize(center.xyz * eye.w - eye.xyz));
    splat_colour = vec4(max(colour, 0.0), head.w);
#if DIM_OUTSIDE
    vec4 seen = subject_clip * center;
    if (any(greaterThan(abs(seen.xyz), vec3(seen.w)))) splat_colour.a *= 0.08;
#endif

    // The rectangle lies along the ellipse's axes, and reaches to where the splat is too faint to show.
    float gap = length(vec2(0.5 * (a - c), b)), major = 0.5 * (a + c) + gap;
    vec2 axis = gap > 1e-6 * major ? normalize(a > c ? vec2(major - c, b) : vec2(b, major - a)) : vec2(1.0, 0.0);
    vec2 reach = sqrt(2.0 * log(max(splat_colour.a / FAINTEST, 1.0)) * vec2(major, area / major)) + 0.05;
    vec2 corner = (2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1 & 1) - 1.0) * reach;
    vec2 pixel = splat_center + corner.x * axis + corner.y * vec2(-axis.y, axis.x);

    bool shown = clip.w > 0.0 && area > 0.0 && splat_colour.a >= FAINTEST;
    for (int i = 0; i < CLIP_PLANES; ++i) shown = shown && dot(clip_planes[i], center) >= 0.0;
    gl_Position = shown ? vec4(2.0 * pixel / target_size - 1.0, clip.z / clip.w, 1.0) : vec4(0.0, 0.0, 2.0, 1.0);
}
