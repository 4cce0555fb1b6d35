// One face of a cube map, as a level of another has it. From the level before, that is the mean of four texels.

uniform samplerCube other;
uniform mat3 face;
uniform float level;

in vec2 texcoord;
out vec4 fragment;

void main() {
    fragment = textureLod(other, face * vec3(2.0 * texcoord - 1.0, 1.0), level);
}
