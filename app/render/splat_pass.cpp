#include "render/splat_pass.h"

#include "base/parallel.h"
#include "gl/throttle.h"
#include "render/environment.h"
#include "viewing/transform.h"

#include <fmt/format.h>

namespace frusta {
namespace {

/// A splat has a texel each for its centre and opacity, the first row of its covariance, the rest of that, and its
/// colour, and then one for every two harmonics.
Array<glm::uvec4> splat_table(const SplatCloud& cloud, std::size_t harmonics) {
    const std::size_t stride = 4 + (harmonics + 1) / 2;
    Array<glm::uvec4> table(cloud.centers.size() * stride);
    std::size_t first = 0;
    for (const SplatCloud::Piece& piece : cloud.pieces) {
        const Mesh& mesh = *piece.mesh;
        const std::size_t numbers = mesh.splats.numbers_of_harmonics();
        const dmat3 linear(piece.matrix);
        in_parallel(mesh.points.size(), [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                const std::size_t vertex = mesh.points.indices[i];
                Splat splat = mesh.splats.each[vertex];
                splat.set_covariance(linear * splat.covariance() * transpose(linear));
                const auto [xx, xy, xz, yy, yz, zz] = splat.spread;
                glm::uvec4* texel = &table[(first + i) * stride];
                for (const vec4 values : {vec4(cloud.centers[first + i], splat.opacity), vec4(xx, xy, xz, 0),
                                          vec4(yy, yz, zz, 0), vec4(splat.colour, 0)})
                    *texel++ = floatBitsToUint(values);
                std::fill_n(texel, stride - 4, glm::uvec4(0));
                for (std::size_t k = 0; k < numbers; ++k)
                    texel[k / 6][static_cast<int>(k % 3)] |=
                        std::uint32_t{static_cast<std::uint16_t>(mesh.splats.harmonics[vertex * numbers + k])}
                        << (k / 3 % 2 * 16);
            }
        });
        first += mesh.points.size();
    }
    return table;
}

void set_splat_uniforms(const gl::Program& program, const Shot& shot, const Tile& tile) {
    const Pipeline& pipeline = shot.pipeline;
    const dmat4 to_world = pipeline.model * translation(shot.splats->origin), model_view = pipeline.view * to_world;
    const Rect viewport = tile.enlarged(pipeline.viewport);
    const dvec2 half = dvec2(viewport.size()) / 2.0;
    const dvec4 eye = inverse(model_view) * centre_of_projection(pipeline);
    program.set("model_view", model_view);
    program.set("projection", pipeline.projection);
    program.set("eye", std::isfinite(length(eye)) ? vec4(eye) : vec4(0, 0, 1, 0));
    program.set("viewport_size", vec2(pipeline.viewport.size()));
    program.set("to_target", vec4(half, half + dvec2(viewport.origin() - tile.area.origin())));
    program.set("target_size", vec2(tile.area.size()));
    std::vector<vec4> planes;
    planes.reserve(shot.clip_planes.size());
    for (const dvec4 plane : shot.clip_planes)
        planes.emplace_back(plane * to_world / length(dvec3(plane)));
    program.set("clip_planes", planes);
    if (shot.subject_clip) program.set("subject_clip", *shot.subject_clip * to_world);
    program.set("order", segments_unit);
    program.set("splats", vertices_unit);
}

} // namespace

void SplatPass::send(const std::shared_ptr<const SplatCloud>& cloud) {
    if (!cloud || sent_.contains(cloud)) return;
    Sent sent;
    for (const SplatCloud::Piece& piece : cloud->pieces)
        sent.harmonics = std::max(sent.harmonics, piece.mesh->splats.numbers_of_harmonics() / 3);
    const Array<glm::uvec4> table = splat_table(*cloud, sent.harmonics);
    sent.table = gl::upload_table("splats", vertices_unit, GL_RGBA32UI, table.size(), table.data());
    gl::check_errors("sending the splats");
    sent_[cloud] = std::move(sent);
}

void SplatPass::forget_unused() {
    std::erase_if(sent_, [](const auto& each) { return each.first.expired(); });
}

void SplatPass::draw_shot(const Shot& shot, const Tile& tile, gl::Programs& programs, GpuModels& models) {
    const Array<Index>& order = (*shot.splat_order)[shot.coarseness];
    const Rect visible = intersection(tile.enlarged(shot.pipeline.viewport), tile.area);
    if (order.empty() || visible.empty()) return;
    send(shot.splats);
    const Sent& sent = sent_.at(shot.splats);
    const gl::Texture table = gl::upload_table("splats", segments_unit, GL_R32UI, order.size(), order.data());
    gl::bind_to_unit(vertices_unit, sent.table.name());
    const gl::Program& program =
        programs.get({"splat.vert", "splat.frag"},
                     fmt::format("#define HARMONICS {}\n#define CLIP_PLANES {}\n#define DIM_OUTSIDE {:d}\n",
                                 sent.harmonics, shot.clip_planes.size(), shot.subject_clip.has_value()));
    program.use();
    set_splat_uniforms(program, shot, tile);
    if (!no_vertices_) no_vertices_ = gl::VertexArray("no vertices");
    glBindVertexArray(no_vertices_.name());
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, models.rectangles().buffer.name());
    glScissor(visible.x - tile.area.x, visible.y - tile.area.y, visible.width, visible.height);
    glEnable(GL_SCISSOR_TEST);
    // A software driver fills in one piece while it prepares the next.
    const std::size_t piece = gl::is_software() ? 8192 : models.rectangles().copies;
    gl::Throttle throttle;
    for (std::size_t done = 0; done < order.size(); done += piece) {
        program.set("first_splat", static_cast<int>(done));
        glDrawElements(GL_TRIANGLES, 6 * std::min(piece, order.size() - done), GL_UNSIGNED_INT, nullptr);
        if (gl::is_software() || done / piece % 16 == 15) throttle.flush();
    }
    glDisable(GL_SCISSOR_TEST);
}

void SplatPass::draw(const Pane& pane, const Tile& tile, gl::Target& target, gl::Programs& programs,
                     GpuModels& models) {
    if (std::ranges::none_of(pane.shots, [](const Shot& shot) { return shot.splat_order != nullptr; })) return;
    const gl::TargetFormat format = target.format();
    const ivec2 size = format.size;
    // WebGL does not promise to blend full floats.
    layer_.bind({size, 1, static_cast<GLenum>(in_browser ? GL_RGBA16F : GL_RGBA32F), format.depth});
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target.framebuffer());
    glDepthMask(GL_TRUE);
    glBlitFramebuffer(0, 0, size.x, size.y, 0, 0, size.x, size.y, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    glDepthMask(GL_FALSE);
    glDisable(GL_CULL_FACE);
    for (const Shot& shot : pane.shots)
        if (shot.splat_order) draw_shot(shot, tile, programs, models);

    target.bind(format);
    const gl::Program& program = programs.get({"picture.vert", "picture.frag"});
    program.set("opacity", 1.0);
    glBindTexture(GL_TEXTURE_2D, layer_.texture());
    glDisable(GL_DEPTH_TEST);
    quad_.draw(program);
    glEnable(GL_DEPTH_TEST);
}

} // namespace frusta
