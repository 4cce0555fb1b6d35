#include "viewing/pipeline.h"

#include "base/error.h"
#include "viewing/clipping.h"

#include <algorithm>
#include <utility>

namespace frusta {

Extent extent_of(const Box& box) {
    if (box.empty()) return {};
    const double radius = length(box.size()) / 2;
    if (radius > 0) return {box, radius};
    return {{box.min - 1.0, box.max + 1.0}, 1};
}

DepthRange depth_range(const dmat4& view, const Extent& extent) {
    const double middle = -transformed(view, extent.box.center()).z;
    return {middle - extent.radius, middle + extent.radius};
}

Pipeline make_pipeline(const dmat4& model, const View& view, Rect viewport, const Extent& extent) {
    if (viewport.empty()) throw usage_error("the viewport has no area; make its width and height at least 1");
    Pipeline pipeline{.model = model, .view = view_matrix(view.camera), .viewport = viewport};
    pipeline.volume = volume_of(view.projection, viewport.aspect(), depth_range(pipeline.view, extent));
    pipeline.projection = projection_matrix(view.projection, pipeline.volume, view.camera.distance());
    pipeline.parallel = is_parallel(view.projection.kind);
    pipeline.endless = view.projection.endless();
    return pipeline;
}

/// Normalized coordinates run from −1 to 1. Scaled by half the viewport's size and moved to its middle, they are
/// pixels. The same for z gives the depth buffer's 0 to 1.
dmat4 viewport_matrix(Rect viewport) {
    const dvec2 half = dvec2(viewport.size()) / 2.0;
    return from_rows({half.x, 0, 0, viewport.x + half.x}, //
                     {0, half.y, 0, viewport.y + half.y}, //
                     {0, 0, 0.5, 0.5},                    //
                     {0, 0, 0, 1});
}

Pipeline in_convention(Pipeline opengl, Convention convention, int picture_height) {
    if (convention == Convention()) return opengl;
    opengl.view = convention.eye_change() * opengl.view;
    opengl.projection = convention.projection(opengl.projection);
    opengl.convention = convention;
    opengl.picture_height = picture_height;
    return opengl;
}

Pipeline in_opengl(Pipeline pipeline) {
    const Convention from = std::exchange(pipeline.convention, {});
    if (from == Convention()) return pipeline;
    pipeline.view = from.eye_change() * pipeline.view;
    pipeline.projection = inverse(from.clip_change()) * pipeline.projection * from.eye_change();
    pipeline.picture_height = 0;
    return pipeline;
}

Trace trace(const Pipeline& pipeline, dvec4 point) {
    Trace result{.object = point};
    result.world = pipeline.model * result.object;
    result.eye = pipeline.view * result.world;
    result.clip = pipeline.projection * result.eye;
    return completed(result, pipeline);
}

Trace completed(Trace begun, const Pipeline& pipeline) {
    const Convention convention = pipeline.convention;
    const dvec4 clip = convention == Convention() ? begun.clip : inverse(convention.clip_change()) * begun.clip;
    begun.behind = (convention.left_handed() ? -begun.eye.z : begun.eye.z) > 0;
    begun.beyond = outcode(clip, clip_cube_planes());

    // −1 ≤ x / w ≤ 1 is −w ≤ x ≤ w for a point in front of the eye, so the test needs no divide.
    constexpr double rounding = 1e-14; // keeps a point that lies on a plane inside
    begun.inside =
        clip.w > 0 && std::max({std::abs(clip.x), std::abs(clip.y), std::abs(clip.z)}) <= clip.w * (1 + rounding);
    const dvec3 ndc = dvec3(begun.clip) / clip.w;
    if (!finite(ndc)) return begun;
    dvec3 window = transformed(viewport_matrix(pipeline.viewport), dvec3(clip) / clip.w);
    if (pipeline.lens.bends()) {
        window = {through_lens(in_opengl(pipeline), window), window.z};
        const dvec2 share = (dvec2(window) - dvec2(pipeline.viewport.origin())) / dvec2(pipeline.viewport.size());
        begun.beyond =
            outcode(dvec4(2.0 * share - 1.0, 0, 1) * std::abs(clip.w) + dvec4(0, 0, clip.z, clip.w - std::abs(clip.w)),
                    clip_cube_planes());
        begun.inside = clip.w > 0 && begun.beyond == 0;
        if (!finite(window)) return begun;
    }
    if (convention.origin_at_top()) window.y = pipeline.picture_height - window.y;
    window.z = convention.depth_from_zero() ? ndc.z : 0.5 * ndc.z + 0.5;
    begun.ndc = ndc;
    begun.window = window;
    return begun;
}

dvec3 unproject(const Pipeline& pipeline, dvec2 window, double depth) {
    // With z known, clip.xy = ndc · clip.w is two linear equations in x and y. This avoids the depth row, which
    // loses precision when near is tiny.
    const Rect viewport = pipeline.viewport;
    const dvec2 ndc = 2.0 * (window - dvec2(viewport.origin())) / dvec2(viewport.size()) - 1.0;
    const dvec4 on_axis = pipeline.projection * dvec4(0, 0, -depth, 1);
    const dvec2 across = inverse(glm::dmat2(pipeline.projection)) * (ndc * on_axis.w - dvec2(on_axis));
    // The view matrix turns and then moves. To undo it, move back and turn by the transpose.
    return transpose(dmat3(pipeline.view)) * (dvec3(across, -depth) - dvec3(pipeline.view[3]));
}

dvec4 centre_of_projection(const Pipeline& pipeline) {
    if (!pipeline.parallel) return {0, 0, 0, 1};
    // A step along it changes neither x nor y in clip coordinates.
    const dvec2 slant = -(inverse(glm::dmat2(pipeline.projection)) * dvec2(pipeline.projection[2]));
    return {std::isfinite(length(slant)) ? normalize(dvec3(slant, 1)) : unit_axis(2), 0};
}

dmat3 rays_to_window(const Pipeline& opengl) {
    const dmat4 rows = transpose(viewport_matrix(opengl.viewport) * opengl.projection * scaling({1, -1, -1}));
    return transpose(dmat3(rows[0], rows[1], rows[3]));
}

dvec2 through_lens(const Pipeline& opengl, dvec2 window) {
    if (!opengl.lens.bends()) return window;
    const dmat3 matrix = rays_to_window(opengl);
    return matrix * dvec3(distorted(opengl.lens, inverse(matrix) * dvec3(window, 1)), 1);
}

std::optional<dvec2> without_lens(const Pipeline& opengl, dvec2 window) {
    if (!opengl.lens.bends()) return window;
    const dmat3 matrix = rays_to_window(opengl);
    const auto ray = Undistorter(opengl.lens)(inverse(matrix) * dvec3(window, 1));
    return ray ? std::optional<dvec2>(matrix * dvec3(*ray, 1)) : std::nullopt;
}

/// The lens keeps insides inside, so the area's border is enough.
Box rays_into(const Pipeline& opengl, Rect area) {
    constexpr int steps = 32;
    const Undistorter undistorted(opengl.lens);
    const dmat3 to_rays = inverse(rays_to_window(opengl));
    const double farthest = std::tan(std::min(undistorted.widest(), glm::radians(widest_lens_degrees)));
    Box box;
    for (int i = 0; i <= steps; ++i)
        for (const dvec2 share :
             {dvec2(1.0 * i / steps, 0), {1.0 * i / steps, 1}, {0, 1.0 * i / steps}, {1, 1.0 * i / steps}}) {
            const dvec2 point = to_rays * dvec3(dvec2(area.origin()) + share * dvec2(area.size()), 1);
            const auto ray = undistorted(point);
            box.add(dvec3(ray && length(*ray) < farthest ? *ray : normalize(point) * farthest, 0));
        }
    return box;
}

double depth_of(const Pipeline& pipeline, dvec3 world) {
    return -transformed(pipeline.view, world).z;
}

/// y_ndc is P[1][1] · y / w, where w is the depth in perspective, and a pixel is 2 / height of y_ndc.
double pixel_size(const Pipeline& pipeline, double depth) {
    return std::abs(2 * (pipeline.parallel ? 1 : depth) / (pipeline.projection[1][1] * pipeline.viewport.height));
}

std::array<dvec3, 8> volume_corners(const Pipeline& pipeline) {
    const dvec2 low = pipeline.viewport.origin();
    const dvec2 high = low + dvec2(pipeline.viewport.size());
    auto corners = Box{{low, pipeline.volume.near_distance}, {high, pipeline.volume.far_distance}}.corners();
    for (dvec3& corner : corners)
        corner = unproject(pipeline, corner, corner.z);
    return corners;
}

/// From the viewport's normalized coordinates to pixels, and from pixels to the part's: one viewport matrix, and the
/// inverse of another. A move after the divide is a move by w before it, so it works on clip coordinates too.
dmat4 crop_matrix(Rect viewport, Rect part) {
    const dvec2 size = part.size();
    const dvec2 scale = dvec2(viewport.size()) / size;
    const dvec2 shift = (2.0 * dvec2(viewport.origin() - part.origin()) + dvec2(viewport.size()) - size) / size;
    return translation({shift, 0}) * scaling({scale, 1});
}

} // namespace frusta
