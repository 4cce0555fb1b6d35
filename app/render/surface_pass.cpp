#include "render/surface_pass.h"

#include "gl/target.h"
#include "render/sieve.h"

#include <fmt/format.h>
#include <glm/gtc/color_space.hpp>

#include <algorithm>
#include <utility>

namespace frusta {
namespace {

using Role = SurfacePass::Role;

constexpr std::array map_uniforms{"colour_map",    "opacity_map", "normal_map",
                                  "roughness_map", "metal_map",   "emission_map"};

GLenum primitive_of(Role role) {
    if (role == Role::faces || role == Role::marked_faces) return GL_TRIANGLES;
    return role == Role::points || role == Role::marked_points ? GL_POINTS : GL_LINES;
}

/// A software driver holds every triangle until it is flushed. In pieces it needs far less memory, and its other
/// threads can fill in one piece while this one prepares the next.
void draw_range(GLenum primitive, std::size_t first, std::size_t count) {
    const std::size_t piece = gl::is_software() ? 6 * 8192 : count;
    for (std::size_t done = 0; done < count; done += piece) {
        if (done > 0) glFlush();
        glDrawElements(primitive, std::min(piece, count - done), GL_UNSIGNED_INT,
                       gl::offset((first + done) * sizeof(Index)));
    }
}

bool is_mark(Role role) {
    return role >= Role::marked_faces;
}

} // namespace

SurfacePass::SurfacePass(const Setting& setting, const SceneModel& entry, GpuModel& gpu)
    : setting_(setting), shot_(setting.shot), entry_(entry), model_(entry.model()), gpu_(gpu),
      elements_(gpu.elements(entry.data->coarse(shot_.coarseness))) {
    gpu.bind();
    glVertexAttrib3f(1, 0, 0, 0); // the normal of a model that has none
    glFrontFace(determinant(dmat3(shot_.pipeline.model)) < 0 ? GL_CW : GL_CCW);
    for (std::size_t i = 0; i < shot_.clip_planes.size(); ++i)
        glEnable(GL_CLIP_DISTANCE0 + i);
}

SurfacePass::~SurfacePass() {
    for (std::size_t i = 0; i < shot_.clip_planes.size(); ++i)
        glDisable(GL_CLIP_DISTANCE0 + i);
}

bool SurfacePass::tinted(Index part) const {
    // Tinting the only part there is would just spoil the model's colours.
    return (shot_.models.size() > 1 || entry_.selected_parts.size() < model_.parts.size()) &&
           std::ranges::binary_search(entry_.selected_parts, part);
}

bool SurfacePass::blends(const Material& material) const {
    return material.opacity == Opacity::blended && setting_.output == Output::colour &&
           shot_.look.shading <= Shading::unlit;
}

std::string SurfacePass::defines_for(const Material& material, Role role, bool lit) const {
    const Shading shading = shot_.look.shading;
    const bool own_colour = role != Role::edges && !is_mark(role);
    const bool coloured = setting_.output == Output::colour && own_colour;
    const bool checker = coloured && shading == Shading::checker && role == Role::faces;
    const bool textured = own_colour && !checker;
    const auto has = [&](Map map) { return textured && material.map(map).image >= 0; };
    const bool blended = (role == Role::faces && blends(material)) || is_mark(role);

    std::string text = fmt::format("#define CLIP_PLANES {}\n", shot_.clip_planes.size());
    const auto define = [&](const char* name, bool on) { text += fmt::format("#define {} {:d}\n", name, on); };
    define("POINTS", primitive_of(role) == GL_POINTS);
    define("ROUND_POINTS",
           role == Role::marked_points || (role == Role::points && shot_.look.point_size * setting_.ink >= 4));
    define("OCCLUSION", lit && role == Role::faces && !blended && setting_.occlusion != 0);
    define("TINT_BACKS", role == Role::faces && shot_.look.tint_back_faces);
    define("LINES", primitive_of(role) == GL_LINES);
    define("LIT", lit);
    define("FLAT", shading == Shading::flat && role == Role::faces);
    define("SHOW_NORMALS", coloured && shading == Shading::normals);
    define("SHOW_DEPTH", coloured && shading == Shading::depth);
    define("CHECKER", checker);
    define("DATA", setting_.output == Output::data);
    define("DIM_OUTSIDE", shot_.subject_clip.has_value());
    define("BLENDED", blended);
    define("CUT_OUT", role == Role::faces && material.opacity != Opacity::opaque && !blended && !checker);
    define("COLOURS", own_colour && !model_.colours.empty());
    define("TEXCOORDS", !model_.texcoords.empty());
    define("COLOUR_MAP", has(Map::colour));
    define("OPACITY_MAP", has(Map::opacity));
    define("NORMAL_MAP", has(Map::normal) && role == Role::faces && lit);
    define("ROUGHNESS_MAP", has(Map::roughness));
    define("METAL_MAP", has(Map::metal));
    define("EMISSION_MAP", has(Map::emission));
    return text;
}

void SurfacePass::set_geometry_uniforms(const gl::Program& program) const {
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
    for (int map = 0; map < map_count; ++map)
        program.set(map_uniforms[map], map);
}

void SurfacePass::use_material(const Material& material, Role role) {
    const Shading shading = shot_.look.shading;
    const bool has_normals = primitive_of(role) == GL_TRIANGLES || (role == Role::points && !model_.normals.empty());
    const bool lit = has_normals && setting_.output == Output::colour &&
                     (shading <= Shading::flat || shading == Shading::checker || shading == Shading::points);
    std::vector<std::string> files{"surface.vert", "surface.frag"};
    if (primitive_of(role) == GL_LINES) files.emplace_back("wide_line.geom");
    const gl::Program& program = setting_.programs.get(files, defines_for(material, role, lit));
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
        model_.colours.empty())
        colour *= vec4(0.4, 0.4, 0.4, 1);
    program.set("base_colour", colour);
    program.set("linear_colours", static_cast<int>(material.linear));
    program.set("emission", in_use(material.emission));
    program.set("metal", material.metal);
    program.set("roughness", material.roughness);
    program.set("alpha_cutoff", material.opacity == Opacity::cut_out ? material.cutoff : 0.02);
    program.set("paper", vec3(palette.paper));
    program.set("tint", vec4(0));
    program.set("line_width", (role == Role::marked_edges ? 3 : role == Role::lines ? 1.5 : 1) * setting_.ink);
    program.set("point_size", (role == Role::marked_points ? 5 : shot_.look.point_size) * setting_.ink);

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

void SurfacePass::draw(const IndexList& list, Role role, bool blended) {
    if (list.ranges.empty()) return;
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, list.buffer.name());
    Index in_use = no_index;
    for (auto range = list.ranges.begin(); range != list.ranges.end();) {
        const IndexList::Range first = *range++;
        const Material& material = model_.materials[first.material];
        if (!entry_.shows(first.part) || (role == Role::faces && blends(material) != blended)) continue;
        std::size_t count = first.count;
        for (; range != list.ranges.end() && range->material == first.material && entry_.shows(range->part) &&
               tinted(range->part) == tinted(first.part);
             ++range)
            count += range->count;
        if (std::exchange(in_use, first.material) != first.material) use_material(material, role);
        if (!entry_.selected_parts.empty())
            current_->set("tint", faded(palette_on(shot_.look.background).accent, tinted(first.part) ? 0.4 : 0));
        draw_range(primitive_of(role), first.first, count);
    }
}

void SurfacePass::draw_faces() {
    constexpr std::size_t worth_sieving = 150'000;
    // The sieve's time also goes with the number of vertices, all of which a coarse version keeps.
    if (elements_.source.size() < std::max(worth_sieving, model_.positions.size() / 2) || !gl::is_software())
        return draw(elements_.triangles(), Role::faces);
    const Pipeline& pipeline = shot_.pipeline;
    const Elements<3> kept = sieve(model_, elements_.source,
                                   {pipeline.view * pipeline.model, setting_.crop * pipeline.projection,
                                    setting_.viewport_size, gl::sample_offsets()});
    draw(upload_indices(kept.indices, kept.runs, 3), Role::faces);
}

void SurfacePass::draw_opaque() {
    const Look& look = shot_.look;
    const bool coloured = setting_.output == Output::colour;
    if (coloured && look.shading == Shading::wireframe) {
        draw(elements_.edges(), Role::wires);
    } else if (coloured && look.shading == Shading::points) {
        draw(elements_.corners(), Role::points);
    } else {
        // Faces step back by the slope across a line's width, so that lines on them win the depth test.
        const bool lines_on_faces =
            coloured && (look.edges || !model_.lines.empty() || !shot_.clip_planes.empty() ||
                         (entry_.defect != Defect::none && entry_.defect < Defect::wrongly_wound));
        if (lines_on_faces) glEnable(GL_POLYGON_OFFSET_FILL);
        glPolygonOffset(static_cast<float>(setting_.ink), 8);
        if (look.cull_back_faces) glEnable(GL_CULL_FACE);
        draw_faces();
        glDisable(GL_CULL_FACE);
        glDisable(GL_POLYGON_OFFSET_FILL);
        if (coloured && look.edges) draw(elements_.edges(), Role::edges);
    }
    draw(gpu_.lines, Role::lines);
    draw(elements_.points, Role::points);
}

void SurfacePass::draw_cap() {
    // It steps back less than the model's faces do, so it covers one that lies in the plane.
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(static_cast<float>(0.9 * setting_.ink), 2);
    const Shading shading = shot_.look.shading;
    if (setting_.output == Output::data || (shading != Shading::wireframe && shading != Shading::points))
        draw(elements_.triangles(), Role::faces);
    glDisable(GL_POLYGON_OFFSET_FILL);
    if (setting_.output == Output::colour) draw(gpu_.lines, Role::lines);
}

void SurfacePass::draw_marks(const IndexList& list, Role role, double opacity) {
    const Palette palette = palette_on(shot_.look.background);
    const std::array colours{
        Colour(1, 0.16F, 0.42F, 1), palette.blue(), palette.gold, palette.green(), palette.violet, palette.accent};
    if (list.buffer) glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, list.buffer.name());
    for (const IndexList::Range& range : list.ranges) {
        if (!entry_.shows(range.part)) continue;
        use_material({.colour = faded(colours[range.material], opacity)}, role);
        draw_range(primitive_of(role), range.first, range.count);
    }
}

void SurfacePass::draw_defect() {
    if (entry_.defect == Defect::none) return;
    const DefectMarks& marks = gpu_.defect_marks(entry_.data->topology(), entry_.defect, entry_.defect_place);
    const bool everything = entry_.defect == Defect::components && !entry_.defect_place;
    // What is hidden behind the surface still shows faintly.
    for (const bool in_front : {false, true}) {
        (in_front ? glEnable : glDisable)(GL_DEPTH_TEST);
        if (in_front || !everything) draw_marks(marks.faces, Role::marked_faces, in_front ? 0.9 : 0.25);
        draw_marks(marks.edges, Role::marked_edges, in_front ? 1 : 0.4);
        if (entry_.defect == Defect::degenerate_triangles)
            draw_marks(marks.edges, Role::marked_points, in_front ? 1 : 0.4);
    }
}

void SurfacePass::draw_blended() {
    if (std::ranges::none_of(model_.materials, [&](const Material& material) { return blends(material); })) return;

    // Blending needs the farthest triangle first.
    struct Item {
        double z;
        Index triangle, material;
    };
    std::vector<Item> items;
    const dvec3 toward_eye = transpose(dmat3(shot_.pipeline.view * shot_.pipeline.model))[2];
    const std::vector<Run>& runs = elements_.source.runs;
    for (std::size_t run = 0; run < runs.size(); ++run) {
        if (!entry_.shows(runs[run].part) || !blends(model_.materials[runs[run].material])) continue;
        for (Index triangle = runs[run].first; triangle < elements_.source.end_of_run(run); ++triangle) {
            const Index* corner = &elements_.source.indices[3 * std::size_t{triangle}];
            items.push_back({dot(toward_eye, model_.positions[corner[0]] + model_.positions[corner[1]] +
                                                 model_.positions[corner[2]]),
                             triangle, runs[run].material});
        }
    }
    std::ranges::stable_sort(items, {}, &Item::z);

    // Where materials interleave finely, each slice of the depth is grouped by material, to bound the draw calls.
    constexpr std::size_t most_slices = 256;
    const auto slice = static_cast<std::ptrdiff_t>(items.size() / most_slices + 1);
    for (auto first = items.begin(); first != items.end();) {
        const auto last = first + std::min(slice, items.end() - first);
        std::ranges::stable_sort(first, last, {}, &Item::material);
        first = last;
    }

    Array<Index> indices;
    IndexList list{gl::Buffer("sorted triangles")};
    for (const Item& item : items) {
        const Index part = entry_.selected_parts.empty() ? no_index : run_of(runs, item.triangle).part;
        if (list.ranges.empty() || list.ranges.back().material != item.material || list.ranges.back().part != part)
            list.ranges.push_back({item.material, part, indices.size(), 0});
        const Index* corner = &elements_.source.indices[3 * std::size_t{item.triangle}];
        indices.insert(indices.end(), corner, corner + 3);
        list.ranges.back().count += 3;
    }
    glBufferData(GL_ARRAY_BUFFER, indices.size() * sizeof(Index), indices.data(), GL_STREAM_DRAW);
    if (shot_.look.cull_back_faces) glEnable(GL_CULL_FACE);
    draw(list, Role::faces, true);
    glDisable(GL_CULL_FACE);
}

} // namespace frusta
