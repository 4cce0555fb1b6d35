uniform sampler2D picture; // its colours are already multiplied by its alpha
uniform float opacity;

in vec2 texcoord;
out vec4 fragment;

#define VARYING in
#include "depth_clamp.glsl"

void main() {
    fragment = texture(picture, texcoord) * opacity;
    CLAMP_DEPTH
}
