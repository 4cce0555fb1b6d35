#include "pane/ground_shadow.h"

#include <algorithm>

namespace frusta {
std::optional<Film> ground_shadow(const Scene& scene, const Pipeline& pipeline) {
    const Extent extent = world_extent(scene);
    const dmat3 axes = upright(scene.up_axis);
    const double radius = extent.radius, half = shadow_reach_in_radii * radius;
    const dvec3 ground = extent.box.center() - axes[1] * (dot(axes[1], extent.box.size()) / 2 + radius / 400);
    const dvec4 eye = inverse(pipeline.view) * centre_of_projection(pipeline);
    if (dot(dvec3(eye) - eye.w * ground, axes[1]) <= 0) return std::nullopt;

    const View below{{ground, ground + axes[1] * radius, axes[2]},
                     {.kind = ProjectionKind::orthographic,
                      .near_distance = 0,
                      .far_distance = 2.1 * radius,
                      .bottom = -half,
                      .top = half}};
    Film film{{drawn_models(scene),
               {.two_sided = true},
               scene.clip_planes,
               make_pipeline(pipeline.model, below, {0, 0, shadow_side, shadow_side}, extent)}};
    for (DrawnModel& entry : film.shot.models) {
        entry.defect = Defect::none;
        entry.look.reset();
    }
    const auto corners = volume_corners(film.shot.pipeline);
    for (int i = 0; i < 4; ++i)
        film.corners[i] = pipeline.world_to_clip() * dvec4(corners[i], 1);
    return film;
}

} // namespace frusta
