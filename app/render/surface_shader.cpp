#include "render/surface_shader.h"

#include <fmt/format.h>
#include <glm/gtc/color_space.hpp>

#include <utility>

namespace frusta {

GLenum primitive_of(Role role) {
    if (role == Role::faces || role == Role::marked_faces) return GL_TRIANGLES;
    return role == Role::points || role == Role::marked_points ? GL_POINTS : GL_LINES;
}

std::string SurfaceShader::defines_for(const GpuBatch& batch, const Material& material, Role role, bool lit) const {
    const Shading shading = shot_.look.shading;
    const bool own_colour = role != Role::edges && !is_mark(role);
    const bool coloured = setting_.output == Output::colour && own_colour;
    const bool checker = coloured && shading == Shading::checker && role == Role::faces;
    const bool textured = own_colour && !checker;
    const auto has = [&](Map map) { return textured && material.map(map).image >= 0; };
    const bool blended = (role == Role::faces && setting_.blends(material)) || is_mark(role);

    std::string text = fmt::format("#define CLIP_PLANES {}\n", shot_.clip_planes.size());
    const auto define = [&](const char* name, bool on) { text += fmt::format("#define {} {:d}\n", name, on); };
    define("POINTS", primitive_of(role) == GL_POINTS);
    define("ROUND_POINTS",
           role == Role::marked_points || (role == Role::points && shot_.look.point_size * setting_.pixel_ratio >= 4));
    define("OCCLUSION", lit && role == Role::faces && !blended && setting_.occlusion != 0);
    define("TINT_BACKS", role == Role::faces && shot_.look.tint_back_faces);
    define("LINES", primitive_of(role) == GL_LINES);
    define("PLACED", batch.placed);
    define("LIT", lit);
    define("SELF_LIT", material.unlit && !checker);
    define("FLAT", shading == Shading::flat && role == Role::faces);
    define("SHOW_NORMALS", coloured && shading == Shading::normals);
    define("SHOW_DEPTH", coloured && shading == Shading::depth);
    define("CHECKER", checker);
    define("DATA", setting_.output == Output::data);
    define("DIM_OUTSIDE", shot_.subject_clip.has_value());
    define("BLENDED", blended);
    define("CUT_OUT", role == Role::faces && material.opacity != Opacity::opaque && !blended && !checker);
    define("COLOURS", own_colour && !batch.mesh.colours.empty());
    define("TEXCOORDS", !batch.mesh.texcoords.empty());
    define("COLOUR_MAP", has(Map::colour));
    define("OPACITY_MAP", has(Map::opacity));
    define("NORMAL_MAP", has(Map::normal) && role == Role::faces && lit);
    define("ROUGHNESS_MAP", has(Map::roughness));
    define("METAL_MAP", has(Map::metal));
    define("EMISSION_MAP", has(Map::emission));

    unsigned second_set = 0;
    for (int map = 0; map < map_count && !batch.mesh.second_texcoords.empty(); ++map)
        if (material.maps[map].second_set) second_set |= 1U << map;
    text += fmt::format("#define SECOND_TEXCOORDS {}\n#define LAYERS {}\n#define LAYER_LIST", second_set,
                        textured ? material.layers.size() : 0);
    for (const Layer& layer : material.layers)
        text += fmt::format("{} ivec2({}, {})", &layer == material.layers.data() ? "" : ",",
                            static_cast<int>(layer.source), static_cast<int>(layer.blend));
    return text + '\n';
}

void SurfaceShader::set_geometry_uniforms(const gl::Program& program) const {
    // World coordinates are shifted so that the model's centre is at their origin. The large numbers then cancel
    // here, in double precision, and not in the shader.
    const Pipeline& pipeline = shot_.pipeline;
    const dmat4 unshift = translation(transformed(pipeline.model, gpu_.origin()));
    const dmat4 model_view = pipeline.view * pipeline.model;
    program.set("model", dmat4(dmat3(pipeline.model)));
    program.set("view", pipeline.view * unshift);
    program.set("projection", setting_.crop * pipeline.projection);
    program.set("normal_matrix", shot_.normals_by_model_matrix ? dmat3(model_view) : normal_matrix(model_view));

    std::vector<vec4> planes;
    for (const dvec4 plane : shot_.clip_planes) {
        // A face that lies in the plane is kept, whichever way its floats round.
        const double slack = 1e-6 * model_.extent.radius * length(transpose(dmat3(pipeline.model)) * dvec3(plane));
        planes.emplace_back((plane * unshift + dvec4(0, 0, 0, slack)) / length(dvec3(plane)));
    }
    program.set("clip_planes", planes);
    if (shot_.subject_clip) program.set("subject_clip", *shot_.subject_clip * unshift);

    const DepthRange depths = depth_range(pipeline.view, world_extent(shot_.models, pipeline.model));
    program.set("depth_range", vec2(depths.nearest, depths.farthest));
    program.set("parallel", static_cast<int>(pipeline.parallel));
    program.set("eye_to_world", transpose(dmat3(pipeline.view)));
    program.set("viewport_size", vec2(setting_.viewport_size));
    program.set("uncropped_projection", pipeline.projection);
    program.set("occlusion_map", map_count);

    // The checker's cells are a round size in the file's units. The odd offset keeps flat faces off their borders.
    const double cell = round_step(std::max(model_.extent.radius, 1e-30) / 4);
    const dmat4 eye_to_object = inverse(model_view);
    if (finite(eye_to_object))
        program.set("eye_to_checker", translation(dvec3(0.0137)) * scaling(dvec3(1 / cell)) *
                                          translation(-model_.extent.box.min) * eye_to_object);
    for (const auto [map, name] : map_names)
        program.set(fmt::format("{}_map", name).c_str(), static_cast<int>(map));
}

void SurfaceShader::use(const GpuBatch& batch, const Material& material, Role role) {
    const Shading shading = shot_.look.shading;
    const bool has_normals =
        primitive_of(role) == GL_TRIANGLES || (role == Role::points && !batch.mesh.normals.empty());
    const bool lit = has_normals && setting_.output == Output::colour &&
                     (shading == Shading::lit || shading == Shading::flat || shading == Shading::checker ||
                      shading == Shading::points);
    std::vector<std::string> files{"surface.vert", "surface.frag"};
    if (primitive_of(role) == GL_LINES) files.emplace_back("wide_line.geom");
    const gl::Program& program = setting_.programs.get(files, defines_for(batch, material, role, lit));
    if (std::exchange(current_, &program) != &program) {
        program.use();
        set_geometry_uniforms(program);
    }

    const Palette palette = palette_on(shot_.look.background);
    const auto in_use = [&](vec3 colour) { return lit && !material.linear ? convertSRGBToLinear(colour) : colour; };
    vec4 colour(in_use(material.colour), material.colour.a);
    if (role == Role::edges) colour = {0.1, 0.11, 0.13, 1};
    // Pale wires would vanish on a pale background.
    if (!has_normals && role != Role::edges && !is_mark(role) && shading != Shading::unlit && !palette.dark &&
        batch.mesh.colours.empty())
        colour *= vec4(0.4, 0.4, 0.4, 1);
    program.set("base_colour", colour);
    program.set("linear_colours", static_cast<int>(material.linear));
    program.set("emission", in_use(material.emission));
    program.set("metal", material.metal);
    program.set("roughness", material.roughness);
    program.set("alpha_cutoff", material.opacity == Opacity::cut_out ? material.cutoff : 0.02);
    program.set("background", vec3(palette.background));
    program.set("tint", vec4(0));
    program.set("line_width", (role == Role::marked_edges ? 3 : role == Role::lines ? 1.5 : 1) * setting_.pixel_ratio);
    program.set("point_size", (role == Role::marked_points ? 5 : shot_.look.point_size) * setting_.pixel_ratio);

    std::array<glm::mat3x2, map_count> transforms{};
    for (int map = 0; map < map_count; ++map) {
        transforms[map] = material.maps[map].transform;
        if (material.maps[map].image < 0) continue;
        glActiveTexture(GL_TEXTURE0 + map);
        gpu_.bind_texture(material.maps[map]);
    }
    glActiveTexture(GL_TEXTURE0 + map_count);
    glBindTexture(GL_TEXTURE_2D, setting_.occlusion);
    glActiveTexture(GL_TEXTURE0);
    program.set("map_transforms", transforms);
}

void SurfaceShader::tint(bool on) const {
    current_->set("tint", faded(palette_on(shot_.look.background).accent, on ? 0.4 : 0));
}

} // namespace frusta
