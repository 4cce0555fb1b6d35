// A stroke is every point within a radius of a segment; a dot is a stroke of no length.

uniform sampler2D glyphs;

in vec4 shape; // the offset along and across from the segment's middle, half its length, and the radius, in pixels
in vec2 texel; // in the glyph atlas; negative where there is no letter
in vec4 colour;

out vec4 fragment;

#define VARYING in
#include "depth_clamp.glsl"

void main() {
    float away = length(vec2(max(abs(shape.x) - shape.z, 0.0), shape.y));
    float coverage = clamp(shape.w + 0.5 - away, 0.0, 1.0);
    if (texel.x >= 0.0) coverage = texelFetch(glyphs, ivec2(texel), 0).r;
    fragment = vec4(colour.rgb, 1.0) * colour.a * coverage;
    CLAMP_DEPTH
}
