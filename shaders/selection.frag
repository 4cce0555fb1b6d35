// A rim round what is selected: a light line inside a dark one, so that one of them shows on any colour.

uniform sampler2D selected; // anything but zero where it is
uniform float width;        // of each line, in pixels
uniform vec3 colour;

in vec2 texcoord;
out vec4 fragment;

bool selected_at(vec2 offset) {
    return any(notEqual(textureLod(selected, texcoord + offset / vec2(textureSize(selected, 0)), 0.0), vec4(0.0)));
}

// The share of eight directions in which it lies that far away.
float share_at(float reach) {
    float count = 0.0;
    for (int i = 0; i < 8; ++i) count += float(selected_at(reach * vec2(cos(0.7853982 * float(i)), sin(0.7853982 * float(i)))));
    return count / 8.0;
}

void main() {
    if (selected_at(vec2(0.0))) discard;
    float inner = min(4.0 * share_at(width), 1.0), outer = max(min(4.0 * share_at(1.8 * width), 1.0), inner);
    fragment = vec4(colour * inner, outer);
}
