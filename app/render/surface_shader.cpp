#include "render/surface_shader.h"

#include "draw/materials.h"
#include "mesh/placing.h"
#include "viewing/transform.h"

#include <fmt/format.h>
#include <glm/gtc/color_space.hpp>

#include <utility>

namespace frusta {

void SurfaceShader::set_geometry_uniforms(const gl::Program& program) const {
    // World coordinates are shifted so that the model's centre is at their origin. The large numbers then cancel
    // here, in double precision, and not in the shader.
    const Pipeline& pipeline = pipeline_;
    const dmat4 unshift = translation(transformed(pipeline.model, geometry_.origin()));
    const dmat4 model_view = pipeline.view * pipeline.model;
    program.set("model", dmat4(dmat3(pipeline.model)));
    program.set("view", pipeline.view * unshift);
    program.set("projection", setting_.crop * pipeline.projection);
    program.set("normal_matrix", shot_.normals_by_model_matrix ? dmat3(model_view) : normal_matrix(model_view));

    if (!shot_.vertex_lines.empty()) {
        set_edited_matrices(program, in_convention(pipeline, shot_.convention));
        program.set("crop", setting_.crop * inverse(shot_.convention.clip_change()));
        program.set("eye_signs", vec3(shot_.convention.eye_change() * dvec4(1)));
        program.set("object_origin", vec3(geometry_.origin()));
        program.set("world_origin", vec3(unshift[3]));
    }

    std::vector<vec4> planes;
    for (const dvec4 plane : shot_.clip_planes) {
        // A face that lies in the plane is kept, whichever way its floats round.
        const double slack = 1e-6 * model_.extent.radius * length(transpose(dmat3(pipeline.model)) * dvec3(plane));
        planes.emplace_back((plane * unshift + dvec4(0, 0, 0, slack)) / length(dvec3(plane)));
    }
    program.set("clip_planes", planes);
    if (shot_.subject_clip) program.set("subject_clip", *shot_.subject_clip * unshift);

    const DepthRange depths = depth_range(pipeline.view, shot_.extent());
    // With near beyond far the picture shows the farthest surface, and the data must be of the same one.
    const bool reversed =
        setting_.output == Output::data && pipeline.volume.near_distance > pipeline.volume.far_distance;
    program.set("depth_range",
                reversed ? vec2(depths.farthest, depths.nearest) : vec2(depths.nearest, depths.farthest));
    program.set("centre_of_projection", vec4(centre_of_projection(pipeline)));
    program.set("eye_to_world", transpose(dmat3(pipeline.view)));
    program.set("viewport_size", vec2(setting_.viewport_size));
    program.set("environment_strength", shot_.look.environment_strength);
    if (const KeyLight& lamp = shot_.look.key_light) {
        program.set("key_light", vec4(dmat3(pipeline.view) * toward_lamp(*lamp, shot_.up_axis),
                                      std::min(std::sin(glm::radians(lamp->width / 2)), 0.9999)));
        program.set("key_strength", shot_.look.key_strength);
    }
    if (setting_.shade != nullptr) setting_.shade->use(program);
    program.set("rig", rig_unit);
    program.set("pose", pose_unit);
    program.set("segments", segments_unit);
    program.set("vertices", vertices_unit);

    // The checker's cells are a round size in the file's units. The odd offset keeps flat faces off their borders.
    const double cell = round_step(std::max(model_.extent.radius, 1e-30) / 4);
    const dmat4 eye_to_object = inverse(model_view);
    if (finite(eye_to_object))
        program.set("eye_to_checker", translation(dvec3(0.0137)) * scaling(dvec3(1 / cell)) *
                                          translation(-model_.extent.box.min) * eye_to_object);
    for (const auto [map, name] : map_names)
        program.set(fmt::format("{}_map", name).c_str(), static_cast<int>(map));
}

void SurfaceShader::set_lights(const gl::Program& program) const {
    const Pose pose = pose_at(model_, geometry_.moment);
    std::vector<vec4> places, axes, intensities, cones;
    for (const Light& light : model_.lights) {
        const dmat4 to_eye = pipeline_.view * pipeline_.model * pose.world[light.bone];
        const bool usable = finite(to_eye) && length(to_eye[2]) > 0;
        const dvec3 backward = usable ? normalize(dvec3(to_eye[2])) : unit_axis(2);
        const double steepness = 1 / std::max(light.inner_cosine - light.outer_cosine, 0.001);
        places.emplace_back(light.directional || !usable ? dvec4(backward, 0) : to_eye[3]);
        axes.emplace_back(-backward, 1 / light.range);
        intensities.emplace_back(usable ? light.intensity : vec3(0), 0);
        cones.emplace_back(steepness, -light.outer_cosine * steepness, 0, 0);
    }
    program.set("light_places", places);
    program.set("light_axes", axes);
    program.set("light_intensities", intensities);
    program.set("light_cones", cones);
    program.set("world_per_file_unit", greatest_stretch(pipeline_.model));
}

void SurfaceShader::set_finish(const gl::Program& program, const Finish& finish) const {
    for (const auto& [name, value] : {std::pair("occlusion_strength", finish.occlusion_strength),
                                      {"ior", finish.ior},
                                      {"specular", finish.specular},
                                      {"coat", finish.coat},
                                      {"coat_roughness", finish.coat_roughness},
                                      {"coat_normal_scale", finish.coat_normal_scale},
                                      {"sheen_roughness", finish.sheen_roughness},
                                      {"transmission", finish.transmission},
                                      {"thickness", finish.thickness}})
        program.set(name, value);
    program.set("specular_colour", finish.specular_colour);
    program.set("sheen", finish.sheen);
    program.set("absorption", finish.absorption);
}

void SurfaceShader::set_colour_map(const gl::Program& program) const {
    const ColourMap& map = *shot_.colour_map;
    const double base = geometry_.field_base, step = map.isoline_step > 0 ? map.isoline_step : 1;
    program.set("colour_stops", map.stops);
    program.set("missing_colour", map.missing);
    program.set("to_range", vec2(dvec2(1, base - map.low) / (map.high - map.low)));
    program.set("to_steps", vec2(1 / step, glm::mod(base / step, static_cast<double>(map.stops.size()))));
    program.set("isoline_width", setting_.pixel_ratio);
}

void SurfaceShader::set_spacing(const gl::Program& program) const {
    constexpr double overlap = 1.3; // discs must be wider than their gaps to close them
    const Pipeline& pipeline = pipeline_;
    const double thinning = shot_.coarseness > 0 && geometry_.coarse
                                ? std::max(static_cast<double>(model_.totals.points) /
                                               static_cast<double>(coarse_sizes[shot_.coarseness - 1]),
                                           1.0)
                                : 1;
    const double pixels = std::abs(pipeline.projection[1][1]) * pipeline.viewport.height * setting_.tile.zoom / 2;
    program.set("spaced_size", vec2(overlap * std::sqrt(thinning) * pixels * greatest_stretch(pipeline.model),
                                    largest_spaced_point * setting_.pixel_ratio));
}

void SurfaceShader::set_backdrop(const gl::Program& program, const Backdrop& backdrop) const {
    const Rect viewport = setting_.tile.enlarged(pipeline_.viewport), area = backdrop.area;
    gl::bind_to_unit(backdrop_unit, backdrop.texture);

    program.set("backdrop", backdrop_unit);
    program.set("backdrop_height", 1.0 * backdrop.height * viewport.height / area.height);
    program.set("eye_to_backdrop", viewport_matrix({0, 0, 1, 1}) * crop_matrix(viewport, area) * pipeline_.projection);
    program.set("model_scale", greatest_stretch(pipeline_.model));
}

SurfaceShader::Choice SurfaceShader::choose(const GpuBatch& batch, const Paint& material, Role role,
                                            const Capsule& capsule) const {
    const std::size_t lights = shot_.look.file_lights ? model_.lights.size() : 0;
    Variant variant = variant_for(setting_, batch, material, role, capsule, setting_.pixel_ratio, lights);
    const bool edited = !shot_.vertex_lines.empty();
    const gl::Files files{edited ? "edited_surface.vert" : "surface.vert",
                          setting_.peeler != nullptr ? "peel.frag" : "surface.frag"};

    const gl::Program& program = setting_.programs.get(
        files,
        setting_.peeler != nullptr
            ? variant_for(setting_, batch, {}, role, capsule, 1, 0).defines + setting_.peeler->defines()
            : variant.defines,
        edited ? setting_.feedback.require(shot_.vertex_lines) : "");
    variant.defines = {};
    return {std::move(variant), &program};
}

void SurfaceShader::switch_to(const gl::Program& program) {
    if (std::exchange(current_, &program) == &program) return;
    if (gl::is_software()) glFlush(); // its other threads then draw while this one compiles
    program.use();
    set_geometry_uniforms(program);
    if (setting_.peeler != nullptr) setting_.peeler->use(program);
    if (setting_.environment) setting_.surroundings.use(program, shot_);
    if (setting_.environment && shot_.look.file_lights && !model_.lights.empty()) set_lights(program);
    mirrored_.reset();
    applied_.reset();
}

const Variant* SurfaceShader::use_for_patches(const GpuBatch& batch, const Paint& material, bool multisampled) {
    for_patches_ =
        variant_for(setting_, batch, material, Role::faces, {}, 1, shot_.look.file_lights ? model_.lights.size() : 0);
    if (!for_patches_.local) return nullptr;
    switch_to(setting_.programs.get(
        {"picture.vert", "surface.frag"},
        fmt::format("{}#define RASTERIZED\n#define MULTISAMPLED {:d}\n", for_patches_.defines, multisampled)));
    set_paint(for_patches_, batch, material, Role::faces);
    chosen_ = nullptr;
    return &for_patches_;
}

void SurfaceShader::use(GpuBatch& batch, const Paint& material, const PaintName& name, Role role,
                        const Capsule& capsule, bool mirrored) {
    const auto [entry, fresh] = choices_.try_emplace({name, role, vertex_kind_of(batch)});
    Choice& choice = entry->second;
    if (fresh || !name) choice = choose(batch, material, role, capsule);
    if (choice.variant.tangents) batch.send_tangents(model_.materials);
    const gl::Program& program = *choice.program;
    switch_to(program);
    if (setting_.peeler != nullptr) return;
    if (std::exchange(mirrored_, mirrored) != mirrored) program.set("handedness", mirrored ? -1.0 : 1.0);
    if (std::exchange(chosen_, &choice) != &choice || !name) set_paint(choice.variant, batch, material, role);
}

void SurfaceShader::set_paint(const Variant& variant, const GpuBatch& batch, const Paint& material, Role role) const {
    const gl::Program& program = *current_;
    const Shading shading = shot_.look.shading;
    if (variant.finish) set_finish(program, material.finish);
    if (variant.glass) set_backdrop(program, bends_light(material) ? setting_.bent : setting_.straight);
    program.set("normal_scale", variant.finish ? material.finish.normal_scale : 1.0);
    program.set("exposure", is_mark(role) ? 1 : std::exp2(shot_.look.exposure));

    const Palette palette = palette_on(shot_.look.background);
    const auto in_use = [&](vec3 colour) {
        return variant.linear && !material.linear ? convertSRGBToLinear(colour) : colour;
    };
    vec4 colour(in_use(material.colour), material.colour.a);
    const Look& look = shot_.look;
    const bool inked =
        role == Role::edges ||
        (look.line_colour &&
         (role == Role::wires || (role == Role::lines && !material.from_file && batch.mesh.colours.empty())));
    if (inked) colour = look.line_colour_or(edge_colour);
    if (inked && variant.linear) colour = vec4(convertSRGBToLinear(vec3(colour)), 1);
    // Pale wires would vanish on a pale background. Points keep any colour that they have been given.
    const bool painted =
        role == Role::points && (material.from_file || vec3(material.colour) != vec3(Material().colour));
    if (!variant.has_normals && !variant.linear && !inked && !is_mark(role) && shading != Shading::unlit &&
        !palette.dark && batch.mesh.colours.empty() && !painted)
        colour *= vec4(0.4, 0.4, 0.4, 1);
    program.set("base_colour", colour);

    program.set("emission", in_use(material.emission));
    program.set("metal", material.metal);
    program.set("roughness", material.roughness);
    program.set("alpha_cutoff", material.opacity == Opacity::cut_out
                                    ? material.cutoff
                                    : std::max(0.02F, 0.999F * shot_.least_opacity.value_or(0)));
    program.set("background", vec3(palette.background));
    if (material.by_value) set_colour_map(program);
    if (role == Role::points && shot_.look.spaced_points) set_spacing(program);
    if (material.hatch != dvec3(0))
        program.set("hatch", vec4(dvec4(material.hatch, -dot(material.hatch, geometry_.origin())) *
                                  inverse(pipeline_.view * pipeline_.model)));
    program.set("line_width", (role == Role::marked_edges ? 3 : look.line_width_or(role == Role::lines ? 1.5 : 1)) *
                                  setting_.pixel_ratio);
    program.set("capsule_radius",
                role == Role::points ? sphere_radius_of(source_, look) : tube_radius_of(source_, look));
    program.set("point_size", (role == Role::marked_points ? 5 : shot_.look.point_size) * setting_.pixel_ratio);

    std::array<glm::mat3x2, map_count> transforms{};
    for (const Map map : variant.maps) {
        transforms[static_cast<int>(map)] = material.map(map).transform;
        glActiveTexture(GL_TEXTURE0 + static_cast<int>(map));
        // In software, anisotropic filtering makes a look-up several times as slow. It shows most in the colour.
        setting_.textures.bind(model_, material, map,
                               setting_.environment && (map == Map::colour || !gl::is_software()));
    }
    glActiveTexture(GL_TEXTURE0);
    program.set("map_transforms", transforms);
}

void SurfaceShader::apply(const PartStyle& style) {
    if (shot_.labelled) current_->set("label", 1.0 * style.label);
    if (const std::pair wanted(style.selected, style.offset); std::exchange(applied_, wanted) == wanted) return;
    current_->set("tint", faded(palette_on(shot_.look.background).accent, style.selected ? 0.3 : 0));
    current_->set("part_offset", vec3(style.offset));
}

} // namespace frusta
