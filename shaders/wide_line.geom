// The core profile promises no line wider than one pixel, so each segment becomes a rectangle.

layout(lines) in;
layout(triangle_strip, max_vertices = 4) out;

uniform vec2 viewport_size;
uniform float line_width; // in pixels

#include "surface.glsl"
in Surface { SURFACE_VALUES } ends[];
out Surface { SURFACE_VALUES } surface;

in gl_PerVertex { PER_VERTEX_VALUES } gl_in[];
out gl_PerVertex { PER_VERTEX_VALUES };

void emit(float t, vec2 sideways) {
    vec4 clip = mix(gl_in[0].gl_Position, gl_in[1].gl_Position, t);
    gl_Position = clip + vec4(sideways * clip.w, 0.0, 0.0);
    surface.eye = mix(ends[0].eye, ends[1].eye, t);
    surface.normal = mix(ends[0].normal, ends[1].normal, t);
    surface.texcoord = mix(ends[0].texcoord, ends[1].texcoord, t);
    surface.second_texcoord = mix(ends[0].second_texcoord, ends[1].second_texcoord, t);
    surface.colour = mix(ends[0].colour, ends[1].colour, t);
    surface.subject = mix(ends[0].subject, ends[1].subject, t);
    surface.tangent = mix(ends[0].tangent, ends[1].tangent, t);
    surface.mirrored_tangent = mix(ends[0].mirrored_tangent, ends[1].mirrored_tangent, t);
    surface.scale = mix(ends[0].scale, ends[1].scale, t);
#if CLIP_PLANES > 0
    for (int i = 0; i < CLIP_PLANES; ++i)
        gl_ClipDistance[i] = mix(gl_in[0].gl_ClipDistance[i], gl_in[1].gl_ClipDistance[i], t);
#endif
    EmitVertex();
}

void main() {
    vec4 a = gl_in[0].gl_Position;
    vec4 b = gl_in[1].gl_Position;

    // The direction on screen, b/b.w - a/a.w, without the divides: it stays right when one end is behind the eye.
    vec2 along = (b.xy * a.w - a.xy * b.w) * viewport_size;
    float size = max(abs(along.x), abs(along.y));
    if (size == 0.0) return;
    vec2 sideways = normalize(vec2(-along.y, along.x) / size) * line_width / viewport_size;

    emit(0.0, sideways);
    emit(0.0, -sideways);
    emit(1.0, sideways);
    emit(1.0, -sideways);
}
