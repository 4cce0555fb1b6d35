#include "base/strings.h"
#include "pane/guides.h"
#include "pane/outside_view.h"
#include "viewing/framing.h"

#include <algorithm>

namespace frusta {
namespace {

/// What the world view must show. A far plane that lies well beyond the models is left to run out of the picture.
std::vector<dvec3> landmarks(const Scene& scene, const Pipeline& pipeline) {
    const Extent extent = world_extent(scene);
    const auto box = extent.box.corners();
    std::vector<dvec3> points(box.begin(), box.end());
    const Camera& camera = scene.view.camera;
    const auto [u, v, n] = axes_of(camera);
    for (const dvec3 axis : {u, -u, v, n})
        points.push_back(camera.eye + axis * (0.22 * camera.distance()));
    if (!scene.classroom.volume) return points;
    Pipeline shortened = pipeline;
    const double farthest = std::max(depth_range(pipeline.view, extent).farthest, camera.distance());
    if (pipeline.volume.far_distance > 3 * farthest) shortened.volume.far_distance = 1.7 * farthest;
    std::ranges::copy(volume_corners(shortened), std::back_inserter(points));
    return points;
}

void draw_camera_axes(Sketch& sketch, const Camera& camera, double length) {
    const auto [u, v, n] = axes_of(camera);
    const Palette& palette = sketch.palette;
    sketch.arrow(camera.eye, camera.eye + u * length, {palette.red(), 2}, "u");
    sketch.arrow(camera.eye, camera.eye + v * length, {palette.green(), 2}, "v");
    sketch.arrow(camera.eye, camera.eye + n * length, {palette.blue(), 2}, "n");
    sketch.arrow(camera.eye, camera.eye + normalize(camera.up) * (1.55 * length), {palette.violet, 1.5, true}, "up");
}

Film film_of(const Scene& scene, const Pipeline& pipeline, const Pipeline& observer, double pixel_ratio) {
    Film film{shot_of(scene, pipeline)};
    const dvec2 shape = pipeline.viewport.size();
    film.shot.pipeline.viewport =
        whole(max(shape * (std::min(320 * pixel_ratio, 4096.0) / std::max(shape.x, shape.y)), 1.0));
    film.shot.look.transparent = true;
    film.shot.look.occlusion = false;
    const auto corners = volume_corners(pipeline);
    for (int i = 0; i < 4; ++i)
        film.corners[i] = observer.world_to_clip() * dvec4(corners[i], 1);
    return film;
}

} // namespace

View observer_of(const Scene& scene, ivec2 pane_size) {
    if (scene.classroom.observer) return *scene.classroom.observer;
    const auto [u, v, n] = axes_of(scene.view.camera);
    const dvec3 direction = normalize(dmat3(u, v, n) * scene.classroom.observer_direction);
    const View view{{direction, dvec3(0), usable_up(direction, upright(scene.up_axis)[1])}, {.fovy = 28}};
    Subject subject = subject_of(landmarks(scene, pipeline_of(scene)));
    subject.will_turn = false;
    return fitted(view, whole(pane_size).aspect(), subject);
}

View keeping_eye_in_sight(const Scene& scene, ivec2 pane_size) {
    View observer = observer_of(scene, pane_size);
    const dvec3 eye = transformed(view_matrix(observer.camera), scene.view.camera.eye);
    const double slope = 0.85 * std::tan(glm::radians(observer.projection.fovy) / 2);
    const double shortfall = eye.z + std::max(std::abs(eye.y), std::abs(eye.x) / whole(pane_size).aspect()) / slope;
    if (shortfall > 0) observer.camera.eye += axes_of(observer.camera).n * shortfall;
    return observer;
}

dvec3 plane_grip(const Pipeline& pipeline, bool far) {
    const auto corners = volume_corners(pipeline);
    return far ? (corners[6] + corners[7]) / 2.0 : (corners[2] + corners[3]) / 2.0;
}

double camera_axis_length(const Scene& scene, const Pipeline& observer) {
    return pixel_size(observer, depth_of(observer, scene.view.camera.eye)) * 0.09 *
           std::min(observer.viewport.width, observer.viewport.height);
}

Pane outside_pane(const Scene& scene, const Pipeline& through, double pixel_ratio) {
    Look look = scene.look;
    look.depth_bits = 24;
    look.cull_back_faces = look.occlusion = false;
    look.two_sided = true;
    Pane pane = blank_pane(through.viewport.size(), look, pixel_ratio);
    Shot& shot = pane.shots.emplace_back(shot_of(scene, through));
    shot.look = look;
    shot.look.show_environment = false;
    shot.subject_clip = pipeline_of(scene).world_to_clip();
    return pane;
}

void draw_axes(Sketch& sketch, const dmat4& frame, double length) {
    for (int axis = 0; axis < 3; ++axis)
        sketch.arrow(transformed(frame, dvec3(0)), transformed(frame, unit_axis(axis) * length),
                     {sketch.palette.axis[axis]}, {"xyz"[axis]});
}

void draw_volume(Sketch& guides, Sketch& overlay, const Scene& scene, const Pipeline& pipeline) {
    const auto c = volume_corners(pipeline);
    const Palette& palette = guides.palette;
    guides.fill(std::array{c[0], c[1], c[3], c[2]}, faded(palette.accent, 0.16));
    guides.fill(std::array{c[4], c[5], c[7], c[6]}, faded(palette.accent, 0.07));
    guides.box(c, {palette.accent});
    if (!pipeline.parallel)
        for (int i = 0; i < 4; ++i)
            guides.line(scene.view.camera.eye, c[i], {faded(palette.accent, 0.55), 1});
    overlay.label(plane_grip(pipeline, false), "near " + short_number(pipeline.volume.near_distance, 3), palette.accent,
                  {0, 16});
    overlay.label(plane_grip(pipeline, true), "far " + short_number(pipeline.volume.far_distance, 3), palette.accent,
                  {0, 16});

    // The sides are named along the far plane's edges, where there is most room.
    const auto name = [&](const char* side, int a, int b) {
        if (const auto at = guides.project(mix(mix(c[a], c[b], 0.5), mix(c[a - 4], c[b - 4], 0.5), 0.22)))
            guides.drawing.text(*at, side, {.colour = faded(palette.accent, 0.85), .size = 11});
    };
    name("left", 4, 6);
    name("right", 5, 7);
    name("bottom", 4, 5);
    name("top", 6, 7);
}

Pane world_pane(const Scene& scene, ivec2 size, double pixel_ratio) {
    const Pipeline subject = pipeline_of(scene);
    const Extent extent = world_extent(scene);
    const Pipeline observer = make_pipeline(subject.model, observer_of(scene, size), whole(size), extent);
    const Classroom& classroom = scene.classroom;
    const Camera& camera = scene.view.camera;
    const Palette palette = palette_on(scene.look.background);

    const Look& look = scene.look;
    Pane pane = outside_pane(scene, observer, pixel_ratio);
    Sketch guides(pane.guides, observer, palette), overlay(pane.overlay, observer, palette);
    if (look.grid) draw_grid(guides, extent, scene.up_axis, false);
    if (look.axes) draw_axis_indicator(pane.overlay, observer, palette);

    guides.line(camera.eye, camera.center, {palette.faint, 1, true});
    if (classroom.volume) {
        draw_volume(guides, overlay, scene, subject);
        if (classroom.film) pane.film = film_of(scene, subject, observer, pixel_ratio);
        overlay.marker(plane_grip(subject, false), palette.accent);
        overlay.marker(plane_grip(subject, true), palette.accent);
    }

    for (const auto& [point, name] : {std::pair(camera.eye, "eye"), {camera.center, "center"}}) {
        overlay.marker(point, palette.text);
        overlay.label(point, name, palette.text, {-10, -17});
    }
    if (classroom.camera_axes) draw_camera_axes(overlay, camera, camera_axis_length(scene, observer));
    return pane;
}

} // namespace frusta
