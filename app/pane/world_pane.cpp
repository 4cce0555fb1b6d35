#include "base/strings.h"
#include "pane/guides.h"
#include "pane/outside_view.h"
#include "viewing/framing.h"

#include <algorithm>

namespace frusta {
namespace {

/// What the world view must show. A viewing volume that would dwarf the models is left to run out of the picture.
std::vector<dvec3> landmarks(const Scene& scene, const Pipeline& pipeline) {
    const Extent extent = world_extent(scene);
    const auto box = extent.box.corners();
    std::vector<dvec3> points(box.begin(), box.end());
    const Camera& camera = scene.view.camera;
    const auto [u, v, n] = axes_of(camera);
    for (const dvec3 axis : {u, -u, v, n})
        points.push_back(camera.eye + axis * ((scene.classroom.camera_axes ? 0.22 : 0.05) * camera.distance()));
    std::ranges::copy(scene.classroom.landmarks, std::back_inserter(points));
    if (!scene.classroom.volume) return points;
    const Extent subject = subject_of(points).extent;
    const auto corners = volume_corners(pipeline);
    const auto reach = [&](dvec3 corner) { return distance(corner, subject.box.center()) / subject.radius; };
    const bool whole_volume = std::ranges::all_of(corners, [&](dvec3 corner) { return reach(corner) < 3.2; });
    for (const dvec3 corner : corners)
        points.push_back(whole_volume ? corner : mix(subject.box.center(), corner, std::min(1.7 / reach(corner), 1.0)));
    // However long it is, its whole width shows as far as the models reach, short of shrinking them to a dot.
    constexpr double widest_reach = 12;
    const auto [near, far] = std::pair(pipeline.volume.near_distance, pipeline.volume.far_distance);
    const double share = std::clamp((depth_range(pipeline.view, extent).farthest - near) / (far - near), 0.0, 1.0);
    for (int i = 0; i < 4 && !whole_volume; ++i)
        if (const dvec3 corner = mix(corners[i], corners[i + 4], share); reach(corner) > 1.7)
            points.push_back(mix(subject.box.center(), corner, std::min(widest_reach / reach(corner), 1.0)));
    return points;
}

/// A frustum lies far from the middle of its own box, so the view is centred on what it draws, and brought as near as
/// leaves room for the labels.
View closed_in(View view, const std::vector<dvec3>& points, double aspect) {
    constexpr double filled = 0.86;
    const dvec2 slopes = std::tan(glm::radians(view.projection.fovy) / 2) * dvec2(aspect, 1) * filled;
    // Each side of the view, pushed in until it touches a point, gives the eye a condition.
    dvec2 high(-infinity), low(infinity);
    for (const dvec3 point : points) {
        const dvec3 eye = transformed(view_matrix(view.camera), point);
        high = max(high, dvec2(eye) + slopes * eye.z);
        low = min(low, dvec2(eye) - slopes * eye.z);
    }
    const dvec2 back = (high - low) / (2.0 * slopes), across = (high + low) / 2.0;
    const auto [u, v, n] = axes_of(view.camera);
    view.camera.center += u * across.x + v * across.y;
    view.camera.eye += u * across.x + v * across.y + n * std::max(back.x, back.y);
    return view;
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
    Film film{camera_shot_of(scene)};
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

/// What edited matrices keep: the clip cube, taken back through their inverse. Only what has a positive w comes back
/// to points of the world, so the volume may be open at one end, or empty.
void draw_edited_volume(Sketch& guides, Sketch& overlay, const Scene& scene, const Pipeline& called) {
    const Palette& palette = guides.palette;
    const dmat4 back = inverse(edited_pipeline_of(scene).world_to_clip());
    std::array<dvec4, 8> corners{};
    std::ranges::transform(Box{dvec3(-1), dvec3(1)}.corners(), corners.begin(),
                           [&](dvec3 corner) { return back * dvec4(corner, 1); });
    const double least_w = 1e-4 * std::ranges::max(corners, {}, [](dvec4 corner) { return corner.w; }).w;
    if (!finite(back) || !(least_w > 0))
        return overlay.label(plane_grip(called, false),
                             finite(back) ? "these matrices keep nothing" : "these matrices have no inverse",
                             palette.gold, {0, 16});
    const auto in_world = [&](dvec4 end, dvec4 other) {
        if (end.w < least_w) end = mix(end, other, (least_w - end.w) / (other.w - end.w));
        return dvec3(end) / end.w;
    };
    for (int from = 0; from < 8; ++from)
        for (const int bit : {1, 2, 4})
            if (const dvec4 a = corners[from], b = corners[from | bit];
                (from & bit) == 0 && std::max(a.w, b.w) > least_w)
                guides.line(in_world(a, b), in_world(b, a), {palette.accent});
    for (const auto& [name, first] : {std::pair("near", 2), {"far", 6}})
        if (const dvec4 middle = corners[first] + corners[first + 1]; middle.w > 2 * least_w)
            overlay.label(dvec3(middle) / middle.w, name, palette.accent, {0, 16});
}

} // namespace

View observer_of(const Scene& scene, ivec2 pane_size) {
    if (scene.classroom.observer) return *scene.classroom.observer;
    const auto [u, v, n] = axes_of(scene.view.camera);
    const dvec3 direction = normalize(dmat3(u, v, n) * scene.classroom.observer_direction);
    return refitted({{direction, dvec3(0), usable_up(direction, upright(scene.up_axis)[1])}, {.fovy = 28}}, scene,
                    pane_size);
}

View refitted(const View& observer, const Scene& scene, ivec2 pane_size) {
    const std::vector<dvec3> points = landmarks(scene, pipeline_of(scene));
    Subject subject = subject_of(points);
    subject.will_turn = false;
    return closed_in(fitted(observer, whole(pane_size).aspect(), subject), points, whole(pane_size).aspect());
}

View backed_away(const Scene& scene, ivec2 pane_size, bool for_everything) {
    View observer = observer_of(scene, pane_size);
    const dmat4 view = view_matrix(observer.camera);
    const double slope = (for_everything ? 0.95 : 0.85) * std::tan(glm::radians(observer.projection.fovy) / 2);
    double shortfall = 0;
    for (const dvec3 point :
         for_everything ? landmarks(scene, pipeline_of(scene)) : std::vector{scene.view.camera.eye}) {
        const dvec3 eye = transformed(view, point);
        shortfall =
            std::max(shortfall, eye.z + std::max(std::abs(eye.y), std::abs(eye.x) / whole(pane_size).aspect()) / slope);
    }
    observer.camera.eye += axes_of(observer.camera).n * shortfall;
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
    const Pipeline edited = edited_pipeline_of(scene);
    shot.subject_clip = edited.world_to_clip();
    if (edited.model != pipeline_of(scene).model) {
        shot.pipeline.model = edited.model;
        shot.vertex_lines = standard_vertex_lines;
    }
    return pane;
}

void draw_axes(Sketch& sketch, const dmat4& frame, double length) {
    for (int axis = 0; axis < 3; ++axis)
        sketch.arrow(transformed(frame, dvec3(0)), transformed(frame, unit_axis(axis) * length),
                     {sketch.palette.axis[axis]}, {"xyz"[axis]});
}

void draw_volume(Sketch& guides, Sketch& overlay, const Scene& scene, const Pipeline& pipeline) {
    if (scene.classroom.edits_volume()) return draw_edited_volume(guides, overlay, scene, pipeline);
    const auto c = volume_corners(pipeline);
    const Palette& palette = guides.palette;
    guides.fill(std::array{c[0], c[1], c[3], c[2]}, faded(palette.accent, 0.16));
    if (pipeline.endless) {
        guides.outline(std::array{c[0], c[1], c[3], c[2]}, {palette.accent});
        guides.outline(std::array{c[4], c[5], c[7], c[6]}, {faded(palette.accent, 0.55), 1, true});
        for (int i = 0; i < 4; ++i)
            guides.line(c[i], c[i + 4], {palette.accent});
    } else {
        guides.fill(std::array{c[4], c[5], c[7], c[6]}, faded(palette.accent, 0.07));
        guides.box(c, {palette.accent});
    }
    if (!pipeline.parallel)
        for (int i = 0; i < 4; ++i)
            guides.line(scene.view.camera.eye, c[i], {faded(palette.accent, 0.55), 1});
    overlay.label(plane_grip(pipeline, false), "near " + short_number(pipeline.volume.near_distance, 3), palette.accent,
                  {0, 16});
    overlay.label(plane_grip(pipeline, true),
                  pipeline.endless ? "on to infinity" : "far " + short_number(pipeline.volume.far_distance, 3),
                  palette.accent, {0, 16});

    // The sides are named along the far plane's edges, where there is most room.
    const auto name = [&](const char* side, int a, int b) {
        if (const auto at = guides.project(mix(mix(c[a], c[b], 0.5), mix(c[a - 4], c[b - 4], 0.5), 0.22)))
            guides.drawing.text(*at, side,
                                {.colour = faded(palette.accent, 0.85), .size = 11, .yield = Yield::vanishes});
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
    if (classroom.volume) draw_volume(guides, overlay, scene, subject);
    if (classroom.volume && !scene.classroom.edits_volume()) {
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
