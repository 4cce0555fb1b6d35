flat in vec2 splat_center;
flat in vec3 splat_conic;
flat in vec4 splat_colour;

out vec4 fragment;

// As in the paper's appendix C, no splat is quite opaque, and what is fainter than one step of 255 is left out.
void main() {
    vec2 d = gl_FragCoord.xy - splat_center;
    float alpha = min(0.99, splat_colour.a * exp(-0.5 * max(dot(splat_conic, vec3(d.x * d.x, 2.0 * d.x * d.y, d.y * d.y)), 0.0)));
    fragment = vec4(splat_colour.rgb, 1.0) * (alpha < 1.0 / 255.0 ? 0.0 : alpha);
}
