/// The surface pass's way with triangles that are too small to be worth a software driver's time.

#include "base/parallel.h"
#include "render/fragments.h"
#include "render/surface_pass.h"

#include <climits>

namespace frusta {
namespace {

Rect current_rect(GLenum name) {
    std::array<GLint, 4> values{};
    glGetIntegerv(name, values.data());
    return {values[0], values[1], values[2], values[3]};
}

std::array<vec4, 4> corners_of(Rect area, Rect viewport) {
    const dmat4 placing = inverse(crop_matrix(viewport, area));
    std::array<vec4, 4> corners = gl::Quad::whole_viewport;
    for (vec4& corner : corners)
        corner = placing * dvec4(corner);
    return corners;
}

/// Its sides are odd, or llvmpipe would compile the shader again for those that are powers of two.
gl::Texture upload_patch(const Patch& patch) {
    gl::Texture texture("patch");
    const ivec2 size(patch.area.width, patch.texels.size() / patch.area.width);
    gl::allocate_image(GL_RGBA32F, size | 3);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, size.x, size.y, GL_RGBA, GL_FLOAT, patch.texels.data());
    gl::set_plain_sampling(GL_NEAREST);
    return texture;
}

/// Solves the first two rows of the projection for x and y, at a pixel and a distance. Its w must not depend on them.
void set_patch_rays(const gl::Program& program, const dmat4& to_window) {
    const glm::dmat2 back = inverse(glm::dmat2(to_window));
    const auto rays_for = [&](dvec4 column) {
        return dmat3(glm::dmat3x2(back[0] * column.w, back[1] * column.w, -(back * dvec2(column))));
    };
    program.set("ray_origins", rays_for(to_window[3]));
    program.set("ray_ways", rays_for(-to_window[2]));
}

} // namespace

/// It is all or nothing, so that the driver's triangles never have to meet these exactly.
bool SurfacePass::draw_in_patches(const Instances& instances) {
    constexpr std::size_t fewest_triangles = 20'000, most_samples = 1 << 23; // the second is 64 MB
    constexpr double most_pixels_a_triangle = 12; // of the box around them; there the two ways take as long
    const Mesh& mesh = instances.gpu.mesh;
    const Elements<3>& triangles = geometry_.triangles(instances.batch);
    const std::size_t count = triangles.size() * instances.count;
    // What is drawn over the same faces would have to meet their depths.
    if (count < fewest_triangles || count >= INT_MAX || shot_.models.size() > 1 || entry_.marks.model ||
        styles_.any_see_through() || shot_.normals_by_model_matrix || !hides_what_is_behind(instances))
        return false;
    const Run& first = triangles.runs[0];
    const Index part = instances.front().part;
    const PartStyle style = styles_.of(part + first.part);
    if (!std::ranges::all_of(triangles.runs, [&](const Run& run) {
            return run.material == first.material && (styles_.all_alike() || styles_.of(part + run.part) == style);
        }))
        return false;

    const Paint material = paint_of(first.material, part + first.part, Role::faces);
    const Rect viewport = current_rect(GL_VIEWPORT);
    Sampling sampling{.mesh = mesh,
                      .triangles = triangles,
                      .to_window = viewport_matrix(viewport) * setting_.crop * pipeline_.projection,
                      .offsets = gl::sample_offsets(),
                      .backs = leaves_out_backs(material) ? Sampling::Backs::left_out
                               : has_varied_faces(mesh)   ? Sampling::Backs::a_hair_behind
                                                          : Sampling::Backs::drawn,
                      .exact_depths = setting_.output == Output::data};
    for (std::size_t i = 0; i < instances.count; ++i) {
        const Instances one = instances.only(i);
        sampling.copies.push_back({pipeline_.view * pipeline_.model * one.front().matrix, is_mirrored(one)});
    }
    const std::size_t samples = sampling.offsets.size();
    const std::optional<Box> bounds = sampling.bounds();
    if (!bounds || bounds->size().x * bounds->size().y > most_pixels_a_triangle * static_cast<double>(count) ||
        (samples != 1 && samples != 4) || sampling.to_window[0].w != 0 || sampling.to_window[1].w != 0)
        return false;
    const Variant* variant = shader_.use_for_patches(instances.gpu, material, samples > 1);
    if (variant == nullptr) return false;
    shader_.apply(style);
    const gl::Program& program = shader_.program();
    set_patch_rays(program, sampling.to_window);
    const Varyings varyings{.smooth = !mesh.normals.empty() && shot_.look.shading != Shading::flat &&
                                      setting_.output != Output::depth,
                            .turning = setting_.environment,
                            .colours = variant->colours,
                            .linear = variant->linear || material.linear,
                            .centre_of_projection = centre_of_projection(pipeline_)};

    // llvmpipe shades blocks of four by four.
    const ivec2 low = (ivec2(floor(bounds->min)) - 1) & ~3, size = ivec2(ceil(bounds->max)) + 1 - low;
    const Rect area = intersection({low.x, low.y, size.x, size.y}, current_rect(GL_SCISSOR_BOX));
    if (area.empty()) return true;
    glDisable(GL_CULL_FACE);
    const int most_rows = patch_height * static_cast<int>(most_samples / samples / area.width / patch_height + 1);
    for (int y = area.y; y < area.y + area.height; y += most_rows) {
        const VisibilityBuffer buffer(sampling, *bounds, intersection({area.x, y, area.width, most_rows}, area));
        // The driver shades some bands while the next are interpolated.
        const int at_once = static_cast<int>(most_threads());
        for (int row = 0; row < buffer.area().height; row += at_once * patch_height) {
            std::vector<std::vector<Patch>> bands(at_once);
            share_out(bands.size(), most_threads(), [&](std::size_t i) {
                bands[i] = patches_of(buffer, row + static_cast<int>(i) * patch_height, sampling, varyings);
            });
            for (const std::vector<Patch>& band : bands)
                for (const Patch& patch : band) {
                    const gl::Texture texture = upload_patch(patch);
                    program.set("patch_area", glm::ivec4(patch.area.origin(), patch.area.size()));
                    quad_.draw(program, corners_of(patch.area, viewport));
                }
            throttle_.flush();
        }
    }

    return true;
}

} // namespace frusta
