// For a software driver, triangles of a pixel or less are rasterized beforehand, and what a vertex would have handed on
// is looked up for each sample. See app/render/fragments.h.

uniform sampler2D patch_texels;
uniform ivec4 patch_area;
uniform mat4 projection;
uniform mat3 ray_origins, ray_ways; // what a pixel shows lies at origin + distance * way, in eye space

float normal_turn;

void look_up_fragment() {
    ivec2 texel = ivec2(gl_FragCoord.xy) - patch_area.xy;
#if MULTISAMPLED
    texel.y += gl_SampleID * patch_area.w;
#endif
    vec4 found = texelFetch(patch_texels, texel, 0);
    if (found.xyz == vec3(0.0)) discard;
    float size = length(found.xyz);
    surface_normal = found.xyz / size;
    normal_turn = max(size - 1.0, 0.0);
    vec3 pixel = vec3(gl_FragCoord.xy, 1.0);
    surface_eye = vec3((ray_origins * pixel).xy + found.w * (ray_ways * pixel).xy, -found.w);
#if COLOURS
    surface_colour = texelFetch(patch_texels, texel + ivec2(0, (MULTISAMPLED != 0 ? 4 : 1) * patch_area.w), 0);
#endif
    vec4 clip = projection * vec4(surface_eye, 1.0);
    gl_FragDepth = 0.5 + 0.5 * clip.z / clip.w;
}
