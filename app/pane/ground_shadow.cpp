#include "pane/ground_shadow.h"

#include <algorithm>

namespace frusta {
namespace {

constexpr double reach_in_radii = 1.6;

/// Three box blurs each way come close to a Gaussian.
void blur(std::vector<double>& values, int radius) {
    std::vector<double> turned(values.size());
    for (int pass = 0; pass < 6; ++pass) {
        for (int y = 0; y < shadow_side; ++y)
            for (int x = 0; x < shadow_side; ++x) {
                double sum = 0;
                for (int i = std::max(x - radius, 0); i <= std::min(x + radius, shadow_side - 1); ++i)
                    sum += values[y * shadow_side + i];
                turned[x * shadow_side + y] = sum / (2 * radius + 1);
            }
        std::swap(values, turned);
    }
}

} // namespace

std::optional<Film> ground_shadow(const Scene& scene, const Pipeline& pipeline) {
    const Extent extent = world_extent(scene);
    const dmat3 axes = upright(scene.up_axis);
    const double radius = extent.radius, half = reach_in_radii * radius;
    const dvec3 ground = extent.box.center() - axes[1] * (dot(axes[1], extent.box.size()) / 2 + radius / 400);
    const dvec3 toward_eye = pipeline.parallel ? axes_of(scene.view.camera).n : scene.view.camera.eye - ground;
    if (dot(toward_eye, axes[1]) <= 0) return std::nullopt;

    const View below{{ground, ground + axes[1] * radius, axes[2]},
                     {.kind = ProjectionKind::orthographic,
                      .near_distance = 0,
                      .far_distance = 2.1 * radius,
                      .bottom = -half,
                      .top = half}};
    Film film{{scene.models,
               {.two_sided = true},
               scene.clip_planes,
               make_pipeline(pipeline.model, below, {0, 0, shadow_side, shadow_side}, extent)}};
    const auto corners = volume_corners(film.shot.pipeline);
    for (int i = 0; i < 4; ++i)
        film.corners[i] = pipeline.world_to_clip() * dvec4(corners[i], 1);
    return film;
}

std::vector<Rgba8> shadow_image(const Shot& shot, std::span<const vec4> data) {
    const double radius = shot.pipeline.volume.top / reach_in_radii;
    std::vector<double> contact(data.size()), broad(data.size());
    for (std::size_t i = 0; i < data.size(); ++i) {
        if (data[i].w <= 0) continue;
        contact[i] = std::exp(-data[i].w / (0.1 * radius));
        broad[i] = std::exp(-data[i].w / (1.5 * radius));
    }
    blur(contact, 2);
    blur(broad, 9);
    std::vector<Rgba8> image(data.size());
    std::ranges::transform(contact, broad, image.begin(), [](double a, double b) {
        return to_rgba8({0, 0, 0, 1 - (1 - 0.6 * a) * (1 - 0.62 * b)});
    });
    return image;
}

} // namespace frusta
