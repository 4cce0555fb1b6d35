// Nothing is rasterized during transform feedback, but some drivers want a fragment shader all the same.

out vec4 colour;

void main() {
    colour = vec4(0.0);
}
